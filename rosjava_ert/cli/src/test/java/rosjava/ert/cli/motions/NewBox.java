package rosjava.ert.cli.motions;

import java.util.List;
import java.util.stream.Stream;
import rosjava.ert.messages.moveit_msgs.CollisionObject;
import rosjava.ert.messages.moveit_msgs.PlanningScene;
import rosjava.ert.messages.shape_msgs.SolidPrimitive;
import rosjava.ert.node.convert.PoseMessages;
import rosjava.ert.planning.collision.proof.Touch;
import rosjava.ert.planning.geometry.PlacedShape;
import rosjava.ert.planning.geometry.Shape;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.model.Group;
import rosjava.ert.planning.model.RobotState;
import rosjava.ert.planning.scene.Scene;
import rosjava.ert.planning.scene.SceneObject;
import rosjava.ert.planning.trajectory.Braking;
import rosjava.ert.planning.trajectory.Timeline;
import rosjava.ert.planning.trajectory.Trajectory;
import rosjava.ert.planning.trajectory.TrajectoryProof;

/** A box that appears during a motion, where the gripper is going to be. */
final class NewBox {
  private static final String NAME = "box that appears";
  private static final double SIDE = 0.1;

  /** Braking that begins this many seconds after the box appears counts as possible. */
  private static final double REACTION = 0.2;

  private final FetchProblem problem;
  private final Timeline motion;
  private final Transform place;

  /** It is where the gripper is at this time of the motion. */
  NewBox(FetchProblem problem, Timeline motion, double seconds) {
    this.problem = problem;
    this.motion = motion;
    place =
        Transform.translation(at(motion.positionsAt(seconds)).pose("gripper_link").translation());
  }

  PlanningScene diff() {
    return PlanningScene.DEFAULT
        .withIsDiff(true)
        .withRobotState(PlanningScene.DEFAULT.robotState().withIsDiff(true))
        .withWorld(PlanningScene.DEFAULT.world().withCollisionObjects(List.of(message())));
  }

  /** The problem's scene with the box in it. */
  PlanningScene world() {
    var world = problem.world().world();
    var objects = Stream.concat(world.collisionObjects().stream(), Stream.of(message())).toList();
    return problem.world().withWorld(world.withCollisionObjects(objects));
  }

  /** Whether braking stops short of it, if it appears at this time of the motion. */
  boolean isAvoidable(double seconds) {
    var shape = new PlacedShape(new Shape.Box(SIDE, SIDE, SIDE), Transform.IDENTITY);
    Scene blocked = problem.scene().withObject(new SceneObject(NAME, place, List.of(shape)));
    var joints = motion.trajectory().jointNames().stream().map(problem.scene().robot()::joint);
    var group = new Group("", joints.map(joint -> joint.orElseThrow()).toList());
    Trajectory stop = Braking.stop(motion, Math.max(0, seconds - REACTION), 2 * REACTION, group);
    // The proof leaves out the links that stand still, and the box may appear inside one.
    return Touch.findAll(blocked.withState(at(stop.first().positions()))).stream()
            .noneMatch(touch -> touch.second().equals(NAME))
        && TrajectoryProof.findContact(blocked, stop, () -> false).isEmpty();
  }

  private RobotState at(double[] positions) {
    return problem.scene().state().with(motion.trajectory().jointNames(), positions);
  }

  private CollisionObject message() {
    return CollisionObject.DEFAULT
        .withHeader(PoseMessages.header(problem.scene().robot().planningFrame()))
        .withId(NAME)
        .withPrimitives(List.of(new SolidPrimitive(SolidPrimitive.BOX, List.of(SIDE, SIDE, SIDE))))
        .withPrimitivePoses(List.of(PoseMessages.toPose(place)));
  }
}
