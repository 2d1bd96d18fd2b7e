package rosjava.ert.node.execution;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import rosjava.ert.messages.moveit_msgs.MoveItErrorCodes;
import rosjava.ert.node.convert.Refusal;

/** Which controllers run a trajectory. */
final class ControllerChoice {
  private ControllerChoice() {}

  /**
   * The sets of controllers that have all of the joints and share none, in MoveIt's order: fewer
   * controllers first, then more {@code default} ones, then fewer joints.
   *
   * @param jointsOf the active joints that a controller moves
   * @throws Refusal if there is none
   */
  static List<List<Controller>> rank(
      List<Controller> all, List<String> joints, Function<Controller, List<String>> jointsOf) {
    List<Controller> usable =
        all.stream().filter(c -> c.followsTrajectories() || c.isGripper()).toList();
    List<List<Controller>> ranked = covers(usable, joints, jointsOf);
    if (ranked.isEmpty()) {
      throw new Refusal(MoveItErrorCodes.CONTROL_FAILED, whyNone(all, joints, jointsOf));
    }
    return ranked;
  }

  /** The same, but empty if there is none. */
  static List<List<Controller>> covers(
      List<Controller> all, List<String> joints, Function<Controller, List<String>> jointsOf) {
    if (joints.isEmpty()) {
      return List.of(List.of());
    }
    List<List<Controller>> covers = new ArrayList<>();
    for (Controller first : all) {
      List<String> own = jointsOf.apply(first);
      if (own.contains(joints.get(0))) {
        List<Controller> apart =
            all.stream().filter(c -> Collections.disjoint(jointsOf.apply(c), own)).toList();
        List<String> left = joints.stream().filter(joint -> !own.contains(joint)).toList();
        for (List<Controller> rest : covers(apart, left, jointsOf)) {
          List<Controller> cover = new ArrayList<>(rest);
          cover.add(first);
          cover.sort(Comparator.comparing(Controller::name));
          covers.add(cover);
        }
      }
    }
    covers.sort(
        Comparator.<List<Controller>>comparingInt(List::size)
            .thenComparingLong(cover -> -cover.stream().filter(Controller::preferred).count())
            .thenComparingInt(cover -> cover.stream().mapToInt(c -> c.joints().size()).sum()));
    return covers;
  }

  private static String whyNone(
      List<Controller> all, List<String> joints, Function<Controller, List<String>> jointsOf) {
    for (String joint : joints) {
      List<Controller> owners =
          all.stream().filter(c -> jointsOf.apply(c).contains(joint)).toList();
      if (owners.isEmpty()) {
        return "no controller in controller_list has " + joint;
      }
      if (owners.stream().noneMatch(c -> c.followsTrajectories() || c.isGripper())) {
        return "%s is a %s controller, and only FollowJointTrajectory and GripperCommand are supported"
            .formatted(owners.get(0).name(), owners.get(0).type());
      }
    }
    return "the controllers in controller_list that have "
        + joints
        + " share joints, so cannot run together";
  }
}
