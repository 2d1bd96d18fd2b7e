package rosjava.ert.node.execution;

import java.util.List;

/** Where the robot's controllers are listed. Any thread may ask, and gets an answer at once. */
public interface ControllerSource {
  /** Those that are known now. */
  List<Controller> controllers();

  /** Where they come from and what may be missing there, for when none has some joint. */
  String advice();

  /** A list that never changes. */
  record Fixed(List<Controller> controllers) implements ControllerSource {
    @Override
    public String advice() {
      return "";
    }
  }
}
