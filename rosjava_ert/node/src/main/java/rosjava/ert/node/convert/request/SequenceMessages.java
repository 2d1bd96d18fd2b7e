package rosjava.ert.node.convert.request;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import rosjava.ert.messages.moveit_msgs.MotionPlanRequest;
import rosjava.ert.messages.moveit_msgs.MotionSequenceItem;
import rosjava.ert.messages.moveit_msgs.MoveItErrorCodes;
import rosjava.ert.messages.moveit_msgs.RobotState;
import rosjava.ert.messages.sensor_msgs.JointState;
import rosjava.ert.node.convert.Outcome;
import rosjava.ert.node.convert.Refusal;
import rosjava.ert.node.convert.scene.Capacity;
import rosjava.ert.node.convert.scene.MoveItScene;
import rosjava.ert.planning.problem.PlanRequest;
import rosjava.ert.planning.scene.Scene;
import rosjava.ert.planning.sequence.SequenceResult;

/** The parts of a {@code MotionSequenceRequest} and its response that go beyond single motions. */
public final class SequenceMessages {
  private static final int MOST_ITEMS = 10_000;

  private SequenceMessages() {}

  /**
   * As in MoveIt, only the first item of each group may have a start state.
   *
   * @throws Refusal if another has one, or the items are too many
   */
  public static void requireWellFormed(List<MotionSequenceItem> items) {
    Capacity.require(items.size(), MOST_ITEMS, "items");
    Set<String> begun = new HashSet<>();
    for (int i = 0; i < items.size(); i++) {
      MotionPlanRequest request = items.get(i).req();
      var start = request.startState();
      if (!begun.add(request.groupName())
          && !(start.jointState().withHeader(JointState.DEFAULT.header()).equals(JointState.DEFAULT)
              && start.multiDofJointState().jointNames().isEmpty()
              && start.attachedCollisionObjects().isEmpty())) {
        throw new Refusal(
            MoveItErrorCodes.INVALID_ROBOT_STATE,
            "items[%s] has a start_state, which only the first item of group '%s' may have"
                .formatted(i, request.groupName()));
      }
    }
  }

  /**
   * One item's problem. Its start state has no say over what earlier items have moved.
   *
   * @param moved the joints of those items
   * @throws Refusal if it is malformed
   */
  public static PlanRequest item(
      int index, Supplier<MotionPlanRequest> message, MoveItScene start, List<String> moved) {
    return Refusal.within(
        "items[" + index + "]",
        () -> {
          MotionPlanRequest request = message.get();
          if (moved.isEmpty()) {
            return PlanRequests.fromMessage(request, start);
          }
          MoveItScene laid = PlanRequests.laidOver(start, "start_state", request.startState());
          Scene scene = laid.scene();
          scene =
              scene.withState(scene.state().with(moved, start.scene().state().positions(moved)));
          return PlanRequests.fromMessage(
              request.withStartState(RobotState.DEFAULT), laid.withScene(scene));
        });
  }

  /** The codes are those of MoveIt's Pilz planner. */
  public static Outcome outcomeOf(SequenceResult result) {
    if (result instanceof SequenceResult.Planned planned) {
      return new Outcome(MoveItErrorCodes.SUCCESS, String.join("; ", planned.remarks()));
    } else if (result instanceof SequenceResult.Failed failed) {
      return Outcome.of(failed.reason(), failed.message());
    } else if (result instanceof SequenceResult.BadRadius bad) {
      return new Outcome(MoveItErrorCodes.INVALID_MOTION_PLAN, bad.message());
    }
    return new Outcome(
        MoveItErrorCodes.FAILURE, ((SequenceResult.RadiusTooLarge) result).message());
  }
}
