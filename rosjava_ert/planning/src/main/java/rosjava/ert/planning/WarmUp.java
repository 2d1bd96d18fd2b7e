package rosjava.ert.planning;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import rosjava.ert.planning.collision.filter.Filters;
import rosjava.ert.planning.collision.proof.CollisionModel;
import rosjava.ert.planning.collision.proof.Prover;
import rosjava.ert.planning.constraint.OrientationRange;
import rosjava.ert.planning.constraint.PositionRegion;
import rosjava.ert.planning.experience.ExperienceLibrary;
import rosjava.ert.planning.geometry.Cube;
import rosjava.ert.planning.geometry.PlacedShape;
import rosjava.ert.planning.geometry.Shape;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.geometry.Vec3;
import rosjava.ert.planning.geometry.Voxels;
import rosjava.ert.planning.kinematics.Anchor;
import rosjava.ert.planning.model.Group;
import rosjava.ert.planning.model.JointSpace;
import rosjava.ert.planning.model.RobotModel;
import rosjava.ert.planning.model.RobotState;
import rosjava.ert.planning.problem.ConstraintSet;
import rosjava.ert.planning.problem.JointGoal;
import rosjava.ert.planning.problem.PlanRequest;
import rosjava.ert.planning.problem.PlannerId;
import rosjava.ert.planning.scene.Scene;
import rosjava.ert.planning.scene.SceneObject;
import rosjava.ert.planning.settings.EffortLevel;
import rosjava.ert.planning.settings.PlannerSettings;

/**
 * Solves random problems so that the JIT compiles the planner. Their obstacles crowd the hand at
 * the goal, as in real ones: a branch that is first taken later would throw compiled code away.
 */
final class WarmUp {
  private static final int PROBLEMS = 48;

  /** By then the kernels are compiled, which blocks whoever calls them. */
  private static final int USABLE_AFTER = 40;

  private static final int OBSTACLES = 16;
  private static final Duration TIMEOUT = Duration.ofMillis(4);

  private static final int OPTIMISED_EVERY = 5;
  private static final int MOVING_EVERY = 17;
  private static final Duration OPTIMISER_TIMEOUT = Duration.ofMillis(40);
  private static final Duration PAUSE = Duration.ofMillis(20);

  private final RobotModel robot;
  private final PlannerSettings settings;
  private final BooleanSupplier busy;
  private final SplittableRandom random = new SplittableRandom(0);

  /** While {@code busy} holds, it leaves the processor to real requests. */
  WarmUp(RobotModel robot, PlannerSettings settings, BooleanSupplier busy) {
    this.robot = robot;
    this.settings = settings;
    this.busy = busy;
  }

  /**
   * Ends early if the thread is interrupted.
   *
   * @param onUsable is run once a request would be quick
   */
  void run(Duration duration, Runnable onUsable) {
    Optional<Group> largest =
        robot.groups().stream()
            .filter(group -> group.size() > 0)
            .max(Comparator.comparingInt(Group::size));
    if (largest.isEmpty()) {
      return;
    }
    Filters.prepare(robot);
    long start = System.nanoTime();
    List<PlanRequest> problems = new ArrayList<>();
    // Three kinds, or the JIT would count on there being only these.
    List<BooleanSupplier> stops = List.of(busy, Thread.currentThread()::isInterrupted, () -> false);
    try (ExperienceLibrary scratch = ExperienceLibrary.inMemory();
        Resources both = new Resources(scratch, settings.threads());
        Resources alone = new Resources(scratch, 1)) {
      var polisher = new Polisher(scratch);
      for (int i = 0;
          System.nanoTime() - start < duration.toNanos() && !Thread.currentThread().isInterrupted();
          i++) {
        if (i < PROBLEMS) {
          problems.add(problem(largest.get(), i));
        }
        if (i == USABLE_AFTER) {
          onUsable.run();
        }
        PlannerSettings varied = settings.withSeed(i).withLearn(i % 101 == 0);
        PlanRequest problem = problems.get(i % PROBLEMS);
        if (settings.effort() != EffortLevel.FIRST) {
          // The optimiser's loops soon get hot. What runs once a request needs many requests.
          boolean optimises = i % OPTIMISED_EVERY == OPTIMISED_EVERY - 1;
          varied = varied.withEffort(optimises ? EffortLevel.BALANCED : EffortLevel.FIRST);
          problem =
              optimises && i > USABLE_AFTER
                  ? problem.withSearch(problem.planner(), OPTIMISER_TIMEOUT)
                  : problem;
        }
        if (i > USABLE_AFTER && i % MOVING_EVERY == 0) {
          problem = problem.withStartVelocities(velocities(problem.group()));
        }
        // Mostly on one thread, which leaves the JIT a core.
        new PlanningPipeline(
                problem,
                varied,
                i % 7 == 0 ? both : alone,
                polisher.learningFrom(problem, varied),
                stops.get(i % stops.size()))
            .run(null);
        while (busy.getAsBoolean() && !Thread.currentThread().isInterrupted()) {
          LockSupport.parkNanos(PAUSE.toNanos());
        }
      }
    }
  }

  /** Most have a joint goal, some a pose goal, and a few a path constraint too. */
  private PlanRequest problem(Group group, int index) {
    Scene scene = Scene.empty(robot);
    if (index % 2 == 0) {
      scene = withOtherJointsMoved(scene, group);
    }
    double[] start = freeState(scene, group);
    double[] goal = freeState(scene, group);
    RobotState atGoal = scene.state().with(group.jointNames(), goal);
    String hand =
        robot.links().get(robot.jointIndex(group.joints().get(group.size() - 1).name())).name();
    scene = scene.withState(scene.state().with(group.jointNames(), start));
    for (int i = 0; i < OBSTACLES; i++) {
      Shape shape = index % 8 == 6 && i % 2 == 0 ? voxelWall() : primitive();
      Scene alone =
          scene.withWorld(
              List.of(obstacle("obstacle" + i, shape, atGoal.pose(hand).translation())));
      Prover prover = new Prover(new CollisionModel(alone, group));
      if (prover.findContact(start).or(() -> prover.findContact(goal)).isEmpty()) {
        scene = scene.withObject(alone.world().get(0));
      }
    }
    PlanRequest request =
        new PlanRequest(
            scene, group, List.of(JointGoal.at(group, goal)), PlannerId.ERT_CONNECT, TIMEOUT, 1, 1);
    Anchor tool = Anchor.of(hand);
    Anchor target = Anchor.fixed(robot, atGoal.pose(hand));
    if (index % 16 == 15) {
      Anchor level = Anchor.fixed(robot, scene.state().pose(hand));
      Vec3 tilt = new Vec3(0.4, 0.4, Math.PI);
      return request
          .withGoals(List.of(ConstraintSet.of(PositionRegion.around(tool, target, 0.4))))
          .withPath(
              ConstraintSet.of(
                  new OrientationRange(
                      tool, level, tilt, OrientationRange.Parameterization.XYZ_EULER_ANGLES)));
    }
    return index % 4 == 1
        ? request.withGoals(List.of(ConstraintSet.pose(tool, target, 1e-4, 1e-3)))
        : request;
  }

  private double[] velocities(Group group) {
    return group.joints().stream()
        .mapToDouble(joint -> joint.limits().velocity() * random.nextDouble(-0.5, 0.5))
        .toArray();
  }

  private Scene withOtherJointsMoved(Scene scene, Group group) {
    Group others =
        new Group(
            "",
            robot.movableJoints().stream()
                .filter(joint -> joint.isActive() && !group.joints().contains(joint))
                .toList());
    return scene.withState(scene.state().with(others.jointNames(), freeState(scene, others)));
  }

  /** Gives up after a while; a problem that is refused at once does no harm. */
  private double[] freeState(Scene scene, Group group) {
    JointSpace space = new JointSpace(group);
    Prover prover = new Prover(new CollisionModel(scene, group));
    double[] state = new double[group.size()];
    for (int tries = 0;
        tries == 0 || (tries < 20 && prover.findContact(state).isPresent());
        tries++) {
      for (int j = 0; j < state.length; j++) {
        state[j] = space.lower(j) + random.nextDouble() * (space.upper(j) - space.lower(j));
      }
    }
    return state;
  }

  private Shape primitive() {
    return random.nextInt(3) == 0
        ? new Shape.Cylinder(0.2, 0.04)
        : new Shape.Box(0.5 * random.nextDouble(), 0.4, 0.03);
  }

  /** It slants across the grid, so that its voxels do not join into one box. */
  private static Shape voxelWall() {
    Voxels.Builder wall = new Voxels.Builder(0.02);
    for (int x = -10; x < 10; x++) {
      for (int z = -8; z < 8; z++) {
        wall.add(new Cube(x, x / 2, z, 0));
      }
    }
    return wall.build();
  }

  private SceneObject obstacle(String id, Shape shape, Vec3 near) {
    Transform pose = Transform.ofRpy(near.plus(within(0.45)), within(Math.PI));
    return new SceneObject(id, pose, List.of(new PlacedShape(shape, Transform.IDENTITY)));
  }

  private Vec3 within(double half) {
    return new Vec3(
        random.nextDouble(-half, half),
        random.nextDouble(-half, half),
        random.nextDouble(-half, half));
  }
}
