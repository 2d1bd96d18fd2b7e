package rosjava.ert.planning.search;

import java.util.ArrayList;
import java.util.List;
import rosjava.ert.planning.model.JointPath;
import rosjava.ert.planning.model.JointSpace;

/** Shows those who draw a plan what {@link Ert} and {@link ErtConnect} make of an experience. */
public final class Mapping {
  private Mapping() {}

  /**
   * The experience as it is first tried: shifted onto the start and sheared onto the nearest goal.
   */
  public static JointPath of(
      JointPath experience, JointSpace space, double[] start, List<double[]> goals) {
    Prior prior = Prior.mapped(experience, space, start, goals);
    List<double[]> states = new ArrayList<>(List.of(start));
    states.addAll(prior.morph(new TreeNode(start, 0, null), 1, new double[space.size()]));
    return JointPath.unwrapped(space, states);
  }
}
