package rosjava.ert.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rosjava.ert.planning.Fixtures;
import rosjava.ert.planning.experience.ExperienceLibrary;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.geometry.Vec3;
import rosjava.ert.planning.model.RobotState;

class PlannerTest {
  private static final Path ROOT = Path.of(System.getProperty("ert.root"));
  private static final String PAN = "shoulder_pan_joint";
  private static final double TORSO = 0.1;

  /** In the way of the outstretched arm as the shoulder pans through 0. */
  private static final Solid POST = Solid.cylinder("post", 0.2, 0.05, Pose.at(0.95, 0, 0.9));

  @TempDir static Path folder;
  private static Planner planner;

  @BeforeAll
  static void open() {
    planner =
        Planner.builder(ROOT.resolve("urdf/fetch.urdf"), ROOT.resolve("config/fetch.srdf"))
            .jointLimits(ROOT.resolve("config/joint_limits.yaml"))
            .library(folder.resolve("library.db"))
            .open();
  }

  @AfterAll
  static void closingSavesTheLibraryAndEndsPlanning() {
    motion(sweep().avoiding(POST));
    planner.close();
    planner.close();

    assertThatIllegalStateException().isThrownBy(() -> planner.plan(sweep()));
    try (var saved = ExperienceLibrary.open(folder.resolve("library.db"))) {
      assertThat(saved.size()).isPositive();
    }
  }

  private static Map<String, Double> panned(double angle) {
    Map<String, Double> state = planner.initialState();
    state.putAll(Map.of(PAN, angle, "torso_lift_joint", TORSO));
    return state;
  }

  private static Request from(double angle) {
    return new Request("arm", panned(angle)).timeout(Duration.ofSeconds(60));
  }

  private static Request sweep() {
    return from(-0.8).toJoints(Map.of(PAN, 0.8));
  }

  private static Motion motion(Request request) {
    Result result = planner.plan(request);
    assertThat(result).isInstanceOf(Motion.class);
    return (Motion) result;
  }

  @Test
  void effortClearanceAndAMovingStartAreTheRequests() {
    Motion first = motion(sweep().avoiding(POST).effort(Effort.FIRST));
    Motion wide = motion(sweep().avoiding(POST).clearance(0.04));
    Motion moving = motion(sweep().avoiding(POST).startVelocities(Map.of(PAN, 0.5)));

    assertThat(wide.clearance()).isGreaterThan(0.038);
    assertThat(wide.time(wide.size() - 1)).isLessThan(first.time(first.size() - 1));
    assertThat(moving.velocities(0)[moving.jointNames().indexOf(PAN)]).isEqualTo(0.5);
    assertThatIllegalArgumentException().isThrownBy(() -> sweep().clearance(-1));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> planner.plan(sweep().startVelocities(Map.of("torso_lift_joint", 0.05))))
        .withMessageContaining("cannot stop it");
  }

  private static Transform hand(Motion motion, int point) {
    return RobotState.initial(Fixtures.FETCH)
        .with(List.of("torso_lift_joint"), new double[] {TORSO})
        .with(motion.jointNames(), motion.positions(point))
        .pose("gripper_link");
  }

  private static double nearestToPost(Motion motion) {
    return IntStream.range(0, motion.size())
        .mapToObj(point -> hand(motion, point))
        .mapToDouble(hand -> hand.apply(new Vec3(-0.2, 0, 0)).distanceTo(new Vec3(0.95, 0, 0.9)))
        .min()
        .orElseThrow();
  }

  private static void assertFails(Request request, Failure.Reason reason, String cause) {
    assertThat(planner.plan(request))
        .isInstanceOfSatisfying(
            Failure.class,
            failure -> {
              assertThat(failure.reason()).isEqualTo(reason);
              assertThat(failure.message()).contains(cause);
            });
  }

  private static void assertRefused(ThrowingCallable call, String cause) {
    assertThatIllegalArgumentException().isThrownBy(call).withMessageContaining(cause);
  }

  @Test
  void goesRoundAnObstacleFromTheStartToTheGoal() {
    Motion motion = motion(sweep().avoiding(POST));

    assertThat(nearestToPost(motion(sweep()))).isLessThan(0.05);
    assertThat(nearestToPost(motion)).isGreaterThan(0.08);
    assertThat(motion.jointNames()).hasSize(7).startsWith(PAN);
    assertThat(motion.time(0)).isZero();
    assertThat(motion.positions(0)[0]).isEqualTo(-0.8);
    assertThat(motion.positions(motion.size() - 1)[0]).isCloseTo(0.8, within(1e-6));
  }

  @Test
  void reachesAPoseGivenInTheOrderOfRos() {
    double half = Math.sqrt(0.5);
    Motion down =
        motion(from(-0.8).toPose("gripper_link", new Pose(0.6, 0.1, 0.7, 0, half, 0, half)));

    Transform end = hand(down, down.size() - 1);
    assertThat(end.translation().distanceTo(new Vec3(0.6, 0.1, 0.7))).isLessThan(1e-5);
    assertThat(end.axisX().z()).isCloseTo(-1, within(1e-6));
  }

  @Test
  void scalesTheLimitsOfTheFile() {
    Motion motion = motion(sweep().scaling(0.25, 0.5));

    var points = IntStream.range(0, motion.size()).boxed().toList();
    assertThat(points.stream().mapToDouble(i -> motion.velocities(i)[0]).max().orElseThrow())
        .isBetween(0.28, 1.256 * 0.25);
    assertThat(points.stream().mapToDouble(i -> motion.accelerations(i)[0]).max().orElseThrow())
        .isBetween(0.5, 1.5 * 0.5);
  }

  @Test
  void countsPaddingAndALoad() {
    Solid ball = Solid.sphere("ball", 0.02, Pose.at(1.25, 0, 0.886));
    Solid rod = Solid.box("rod", 0.2, 0.01, 0.01, Pose.at(0.1, 0, 0));
    Set<String> fingers = Set.of("gripper_link", "l_gripper_finger_link", "r_gripper_finger_link");
    Map<String, Double> aside = Map.of(PAN, 0.8);

    motion(from(0).toJoints(aside).avoiding(ball));
    assertFails(
        from(0).toJoints(aside).avoiding(ball).padding(0.1), Failure.Reason.INVALID_START, "ball");
    assertFails(
        from(0).toJoints(aside).avoiding(ball).holding(rod, "gripper_link", fingers),
        Failure.Reason.INVALID_START,
        "rod");
  }

  @Test
  void saysWhyThereIsNoMotion() {
    assertFails(
        from(-0.8).toJoints(Map.of(PAN, 0.0)).avoiding(POST), Failure.Reason.INVALID_GOAL, "post");
    assertFails(from(0).toJoints(Map.of(PAN, 9.0)), Failure.Reason.INVALID_GOAL, PAN);

    // The shoulder itself cannot pass this, so there is no path.
    Solid wall = Solid.box("wall", 0.24, 0.02, 0.2, Pose.at(0.32, 0, 0.88));
    Request blocked = from(-1.4).toJoints(Map.of(PAN, 1.4)).avoiding(wall);
    assertThat(((Failure) planner.plan(blocked, () -> true)).reason())
        .isEqualTo(Failure.Reason.CANCELLED);
    assertFails(blocked.timeout(Duration.ofMillis(50)), Failure.Reason.TIMED_OUT, "");
  }

  @Test
  void refusesMalformedInputByName() {
    Pose origin = Pose.at(0, 0, 0);
    assertRefused(() -> planner.plan(new Request("arm", Map.of(PAN, 0.0))), "torso_lift_joint");
    assertRefused(() -> planner.plan(new Request("leg", panned(0))), "arm_with_torso");
    assertRefused(() -> planner.plan(from(0)), "goal");
    assertRefused(() -> planner.plan(from(0).toJoints(Map.of("knee", 0.0))), "knee");
    assertRefused(() -> planner.plan(from(0).toPose("foot", origin)), "foot");
    assertRefused(() -> planner.plan(sweep().holding(POST, "gripper_link", Set.of("toe"))), "toe");
    assertRefused(
        () -> planner.plan(sweep().avoiding(Solid.sphere("base_link", 1, origin))), "base_link");
    assertRefused(() -> planner.plan(sweep().padding(-1)), "padding");
    assertRefused(() -> planner.plan(sweep().scaling(2, 1)), "scaling");
    assertRefused(() -> sweep().avoiding(POST).avoiding(POST), "post");
    assertRefused(() -> sweep().timeout(Duration.ZERO), "timeout");
    assertRefused(() -> Pose.at(Double.NaN, 0, 0), "NaN");
    assertRefused(() -> new Pose(0, 0, 0, 0, 0, 0, 0), "quaternion");
    assertRefused(() -> Planner.builder(folder.resolve("no.urdf"), folder).open(), "no.urdf");
  }
}
