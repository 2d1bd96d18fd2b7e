package rosjava.ert.node.execution;

import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import rosjava.ert.messages.moveit_msgs.MoveItErrorCodes;
import rosjava.ert.node.convert.Refusal;

/** Which controller runs a trajectory. */
final class ControllerChoice {
  private ControllerChoice() {}

  /**
   * The controllers that have all of the joints, best first. The one used last leads, because a
   * switch away from it lets go of the joints that it holds: on the Fetch, the torso would drop.
   * Then come MoveIt's criteria: the default flag, and fewer joints.
   *
   * @throws Refusal if there is none
   */
  static List<Controller> rank(
      List<Controller> all, List<String> joints, @Nullable Controller last) {
    List<Controller> covering = all.stream().filter(c -> c.joints().containsAll(joints)).toList();
    List<Controller> ranked =
        covering.stream()
            .filter(c -> c.followsTrajectories() || c.isGripper())
            .sorted(
                Comparator.comparing((Controller c) -> !c.equals(last))
                    .thenComparing(c -> !c.preferred())
                    .thenComparingInt(c -> c.joints().size()))
            .toList();
    if (ranked.isEmpty()) {
      String cause =
          covering.isEmpty()
              ? "no controller in controller_list has all of " + joints + "; move them in turn"
              : "%s is a %s controller, and only FollowJointTrajectory and GripperCommand are supported"
                  .formatted(covering.get(0).name(), covering.get(0).type());
      throw new Refusal(MoveItErrorCodes.CONTROL_FAILED, cause);
    }
    return ranked;
  }
}
