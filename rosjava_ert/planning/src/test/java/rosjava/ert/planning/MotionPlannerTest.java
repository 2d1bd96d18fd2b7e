package rosjava.ert.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static rosjava.ert.planning.Fixtures.ARM;
import static rosjava.ert.planning.Fixtures.FETCH;
import static rosjava.ert.planning.Fixtures.at;
import static rosjava.ert.planning.Fixtures.box;
import static rosjava.ert.planning.Fixtures.goal;
import static rosjava.ert.planning.Fixtures.request;

import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rosjava.ert.planning.collision.proof.CollisionModel;
import rosjava.ert.planning.collision.proof.Prover;
import rosjava.ert.planning.experience.Entry;
import rosjava.ert.planning.experience.Experience;
import rosjava.ert.planning.experience.ExperienceLibrary;
import rosjava.ert.planning.geometry.Vec3;
import rosjava.ert.planning.model.Group;
import rosjava.ert.planning.model.JointPath;
import rosjava.ert.planning.model.JointSpace;
import rosjava.ert.planning.problem.JointGoal;
import rosjava.ert.planning.problem.PlanRequest;
import rosjava.ert.planning.problem.PlanResult;
import rosjava.ert.planning.problem.PlanResult.Reason;
import rosjava.ert.planning.problem.PlannerId;
import rosjava.ert.planning.scene.AttachedObject;
import rosjava.ert.planning.scene.Scene;
import rosjava.ert.planning.settings.EffortLevel;
import rosjava.ert.planning.settings.PlannerSettings;
import rosjava.ert.planning.trajectory.Trajectory;

class MotionPlannerTest {
  private static final double[] LEFT = {0.1, 1, 0, 0, 0, 0, 0, 0};
  private static final double[] RIGHT = {0.2, -1, 0, 0, 0, 0, 0, 0};
  private static final Scene OPEN = at(Scene.empty(FETCH), ARM, LEFT);
  private static final Scene PLATE =
      OPEN.withObject(box("plate", new Vec3(0.6, 0.002, 0.8), new Vec3(1, 0, 0.9)));

  private final ExperienceLibrary library = ExperienceLibrary.inMemory();

  @AfterEach
  void closeLibrary() {
    library.close();
  }

  @Test
  void takesTheStraightWayWhereItIsFreeAndLearnsNothingFromIt() {
    PlanResult.Solved solved = solve(request(OPEN, ARM, goal(ARM, RIGHT)), PlannerSettings.DEFAULT);
    assertThat(solved.winner()).isEqualTo("Direct");
    assertThat(solved.trajectory().length()).isCloseTo(Math.hypot(0.1, 2), within(1e-9));
    assertThat(library.size()).isZero();
  }

  @Test
  void goesAroundAThinPlateAndThenRecallsHow() {
    assertThat(solve(request(PLATE, ARM, goal(ARM, RIGHT)), PlannerSettings.DEFAULT).winner())
        .isEqualTo("RRTConnect");
    assertThat(library.size()).isEqualTo(1);
    assertThat(solve(request(PLATE, ARM, goal(ARM, RIGHT)), PlannerSettings.DEFAULT).winner())
        .isEqualTo("ERTConnect");
  }

  @Test
  void namesTheExperienceThatWonInEitherDirectionAndCountsItsWins() {
    PlanRequest there = request(PLATE, ARM, goal(ARM, RIGHT));
    PlanRequest back = request(at(PLATE, ARM, RIGHT), ARM, goal(ARM, LEFT));
    assertThat(solve(there, PlannerSettings.DEFAULT).experience()).isEmpty();
    Entry learned = library.entries().get(0);
    PlannerSettings alone = PlannerSettings.DEFAULT.withScratch(false);

    assertThat(solve(there, alone.withLearn(false)).experience())
        .contains(new Experience(learned.id(), "", learned.path(), false));
    assertThat(library.entries()).containsExactly(learned);
    assertThat(solve(back, alone).experience())
        .contains(new Experience(learned.id(), "", learned.path().reversed(), true));
    assertThat(library.entries().get(0).wins()).isEqualTo(1);
  }

  @Test
  void creditsTheExperienceThatFitsAndNotTheNearest() {
    solve(request(PLATE, ARM, goal(ARM, 0.2, -1.05, 0, 0, 0, 0, 0, 0)), PlannerSettings.DEFAULT);
    Entry around = library.entries().get(0);
    JointPath through = JointPath.of(List.of(LEFT, RIGHT));
    library.add(Entry.of(around.key(), "through the plate", true, 0, Instant.EPOCH, through));

    PlanResult.Solved solved =
        solve(request(PLATE, ARM, goal(ARM, RIGHT)), PlannerSettings.DEFAULT.withScratch(false));

    assertThat(solved.experience().orElseThrow().id()).isEqualTo(around.id());
  }

  @Test
  void takesWhatIsLeftOfAnInterruptedMotionAsItsExperience() {
    PlannerSettings frozen = PlannerSettings.DEFAULT.withLearn(false);
    Trajectory motion = solve(request(PLATE, ARM, goal(ARM, RIGHT)), frozen).trajectory();
    double[] stop = motion.points().get(motion.points().size() / 8).positions();
    PlanRequest again = request(at(PLATE, ARM, stop), ARM, goal(ARM, RIGHT));

    Experience used =
        solve(again.withInterrupted(motion), frozen.withScratch(false)).experience().orElseThrow();

    assertThat(used.label()).isEqualTo("(interrupted motion)");
    assertThat(used.path().point(0)).isEqualTo(stop);
    assertThat(used.path().reversed().point(0)).isEqualTo(motion.last().positions());
  }

  @ParameterizedTest
  @CsvSource({"ERT_CONNECT, false", "ERT_CONNECT, true", "ERT, false", "ERT, true"})
  void bendsAnExperienceAroundAnObstacleThatIsNew(PlannerId planner, boolean paper) {
    Trajectory learned =
        solve(request(PLATE, ARM, goal(ARM, RIGHT)), PlannerSettings.DEFAULT).trajectory();
    Vec3 midway =
        at(PLATE, ARM, learned.points().get(learned.points().size() / 2).positions())
            .state()
            .pose("gripper_link")
            .translation();
    Scene blocked = PLATE.withObject(box("crate", new Vec3(0.15, 0.15, 0.15), midway));
    PlanRequest request =
        new PlanRequest(
            blocked, ARM, List.of(goal(ARM, RIGHT)), planner, Duration.ofMinutes(1), 1, 1);
    assertThat(solve(request, PlannerSettings.DEFAULT.withScratch(false).withPaper(paper)).winner())
        .isEqualTo(planner.label());
  }

  @Test
  void repeatsExactlyForASeedOnOneThreadOrTwo() {
    solve(request(PLATE, ARM, goal(ARM, 0, -1.4, 0.5, 2, 0, 0, 1, 0)), PlannerSettings.DEFAULT);
    PlanRequest request = request(PLATE, ARM, goal(ARM, RIGHT));
    for (int seed = 0; seed < 5; seed++) {
      PlannerSettings settings =
          PlannerSettings.DEFAULT
              .withLearn(false)
              .withSeed(seed)
              .withEffort(seed < 3 ? EffortLevel.FIRST : EffortLevel.BALANCED);
      assertThat(solve(request, settings).trajectory())
          .isEqualTo(solve(request, settings.withThreads(1)).trajectory());
    }
  }

  @Test
  void solvesRandomClutterWithALoadInHand() {
    SplittableRandom random = new SplittableRandom(10);
    AttachedObject load =
        new AttachedObject(
            "gripper_link",
            box("load", new Vec3(0.05, 0.01, 0.25), new Vec3(0.07, 0, 0)),
            Set.of());
    for (int solved = 0; solved < 15; ) {
      Scene scene =
          OPEN.withAttached(List.of(load))
              .withWorld(Fixtures.clutter(random, 10, new Vec3(0.95, 0, 0.9), 0.4));
      double[] start = Fixtures.randomState(ARM, random);
      double[] end = Fixtures.randomState(ARM, random);
      Prover prover = new Prover(new CollisionModel(scene, ARM));
      if (prover.findContact(start).or(() -> prover.findContact(end)).isEmpty()) {
        assertEndsAt(
            solve(request(at(scene, ARM, start), ARM, goal(ARM, end)), PlannerSettings.DEFAULT),
            end);
        solved++;
      }
    }
  }

  @Test
  void graspsWithFiveMillimetresBesideEachFinger() {
    double[] grasp = {0.2, 0, -0.5, 0, 1, 0, -0.5, 0};
    Scene open =
        OPEN.withState(
            OPEN.state()
                .with(
                    List.of("l_gripper_finger_joint", "r_gripper_finger_joint"),
                    new double[] {0.05, 0.05}));
    Scene scene =
        open.withObject(
            box(
                "carton",
                new Vec3(0.04, 0.09, 0.2),
                at(open, ARM, grasp).state().pose("gripper_link").translation()));
    assertEndsAt(solve(request(scene, ARM, goal(ARM, grasp)), PlannerSettings.DEFAULT), grasp);
  }

  @Test
  void squeezesThroughAGapNarrowerThanItsMargin() {
    Group pan = new Group("pan", ARM.joints().subList(1, 2));
    double reach =
        OPEN.state()
            .pose("gripper_link")
            .translation()
            .minus(OPEN.state().pose("shoulder_pan_link").translation())
            .length();
    Scene scene = OPEN;
    for (double x = reach + 0.1;
        new Prover(new CollisionModel(scene, pan)).findContact(new double[] {0}).isEmpty();
        x -= 0.001) {
      scene = OPEN.withObject(box("wall", new Vec3(0.1, 1, 1), new Vec3(x + 0.05, 0, 1)));
    }
    Scene tight =
        OPEN.withObject(
            box(
                "wall",
                new Vec3(0.1, 1, 1),
                scene.world().get(0).pose().translation().plus(new Vec3(0.002, 0, 0))));
    assertThat(
            solve(request(tight, pan, goal(pan, -1)), PlannerSettings.DEFAULT)
                .trajectory()
                .last()
                .positions())
        .containsExactly(-1);
  }

  @Test
  void beginsAtTheReportedTurnsAndGoesTheShortWay() {
    double reported = 3 + 6 * Math.PI;
    Trajectory trajectory =
        solve(
                request(
                    at(OPEN, ARM, 0.1, 1, 0, 0, 0, 0, 0, reported),
                    ARM,
                    goal(ARM, 0.1, 1, 0, 0, 0, 0, 0, -3)),
                PlannerSettings.DEFAULT)
            .trajectory();
    assertThat(trajectory.first().positions()[7]).isEqualTo(reported);
    assertThat(trajectory.last().positions()[7])
        .isCloseTo(reported + 2 * Math.PI - 6, within(1e-9));
  }

  @Test
  void aGoalThatIsMetIsASuccessAndJointsLeftOutStayPut() {
    assertThat(
            solve(request(OPEN, ARM, goal(ARM, LEFT)), PlannerSettings.DEFAULT)
                .trajectory()
                .points())
        .hasSize(1);
    assertEndsAt(
        solve(request(OPEN, ARM, goal(ARM, 0.3)), PlannerSettings.DEFAULT),
        new double[] {0.3, 1, 0, 0, 0, 0, 0, 0});
  }

  @Test
  void comesBackFromJustPastALimit() {
    assertEndsAt(
        solve(
            request(at(PLATE, ARM, -0.003, 1.62, 0, 0, 0, 0, 0, 0), ARM, goal(ARM, RIGHT)),
            PlannerSettings.DEFAULT),
        RIGHT);
  }

  @Test
  void usesAnotherGoalOrTheToleranceWhereTheWantedStateCollides() {
    assertEndsAt(
        solve(
            request(PLATE, ARM, goal(ARM, 0.1, 0, 0, 0, 0, 0, 0, 0), goal(ARM, RIGHT)),
            PlannerSettings.DEFAULT),
        RIGHT);
    JointGoal loose = new JointGoal(List.of(new JointGoal.Range("shoulder_pan_joint", 0, 0, 0.5)));
    assertThat(
            solve(request(PLATE, ARM, loose), PlannerSettings.DEFAULT)
                .trajectory()
                .last()
                .positions()[1])
        .isBetween(0.05, 0.5);
  }

  @Test
  void movesJointsThatTheGoalLeavesOutOnlyIfTheyCannotStay() {
    double[] end =
        solve(request(PLATE, ARM, goal(ARM, 0.1, 0)), PlannerSettings.DEFAULT)
            .trajectory()
            .last()
            .positions();
    assertThat(end).startsWith(new double[] {0.1, 0}, within(1e-9));
    assertThat(Arrays.stream(end, 2, 8).map(Math::abs).sum()).isBetween(0.01, 6.0);
  }

  @Test
  void refusesAScalingFactorNearZero() {
    for (double[] scales : new double[][] {{1e-300, 1}, {1, Double.MIN_VALUE}}) {
      assertFails(
          new PlanRequest(
              OPEN,
              ARM,
              List.of(goal(ARM, RIGHT)),
              PlannerId.ERT,
              Duration.ofMinutes(1),
              scales[0],
              scales[1]),
          Reason.TOO_SLOW,
          "the least scaling factor is 1.0E-4");
    }
  }

  @Test
  void refusesBadEndsWithNamesAndValues() {
    assertFails(
        request(at(OPEN, ARM, 0.52, 1, 0, 0, 0, 0, 0, 0), ARM, goal(ARM, RIGHT)),
        Reason.START_OUT_OF_LIMITS,
        "torso_lift_joint is 0.52",
        "limit of 0.386");
    assertFails(
        request(at(PLATE, ARM, new double[8]), ARM, goal(ARM, RIGHT)),
        Reason.START_IN_COLLISION,
        "touches plate");
    assertFails(
        request(PLATE, ARM, goal(ARM, 0.1, 0, 0, 0, 0, 0, 0, 0)),
        Reason.GOAL_IN_COLLISION,
        "touches plate");
    assertFails(
        request(OPEN, ARM, goal(ARM, 0.1, -2)),
        Reason.GOAL_OUT_OF_LIMITS,
        "shoulder_pan_joint is -2",
        "below");
    assertFails(
        request(OPEN, ARM, goal(ARM, RIGHT), goal(ARM, Double.NaN)),
        Reason.GOAL_MALFORMED,
        "torso_lift_joint",
        "NaN");
    assertFails(request(OPEN, ARM), Reason.GOAL_MALFORMED, "no goal");
    assertFails(
        request(OPEN, ARM, ranges("tail_joint", 0, 0)), Reason.GOAL_MALFORMED, "'tail_joint'");
    assertFails(
        request(OPEN, ARM, ranges("head_pan_joint", 1, 1)),
        Reason.GOAL_MALFORMED,
        "head_pan_joint",
        "does not move");
    assertFails(
        request(OPEN, ARM, ranges("elbow_flex_joint", 0, 1)),
        Reason.GOAL_MALFORMED,
        "do not overlap");
  }

  @Test
  void anImpossibleMotionTimesOutOrIsCancelled() {
    Group pan = new Group("pan", ARM.joints().subList(1, 2));
    assertFails(
        new PlanRequest(
            PLATE,
            pan,
            List.of(goal(pan, -1)),
            PlannerId.ERT_CONNECT,
            Duration.ofMillis(200),
            1,
            1),
        Reason.TIMED_OUT,
        "'pan'",
        "0.2 s");
    AtomicInteger asked = new AtomicInteger();
    try (MotionPlanner planner = new MotionPlanner(FETCH, library, PlannerSettings.DEFAULT)) {
      assertThat(
              ((PlanResult.Failed)
                      planner.plan(
                          request(PLATE, pan, goal(pan, -1)), () -> asked.incrementAndGet() > 100))
                  .reason())
          .isEqualTo(Reason.CANCELLED);
    }
  }

  @Test
  void warmingUpLeavesTheLibraryAlone() {
    try (MotionPlanner planner = new MotionPlanner(FETCH, library, PlannerSettings.DEFAULT)) {
      planner.warmUp(Duration.ofMillis(500));
    }
    assertThat(library.size()).isZero();
  }

  private static JointGoal ranges(String joint, double first, double second) {
    return new JointGoal(
        List.of(
            new JointGoal.Range(joint, first, 0.1, 0.1),
            new JointGoal.Range(joint, second, 0.1, 0.1)));
  }

  private static void assertEndsAt(PlanResult.Solved solved, double[] goal) {
    assertThat(new JointSpace(ARM).distance(solved.trajectory().last().positions(), goal))
        .isLessThan(1e-9);
  }

  private void assertFails(PlanRequest request, Reason reason, String... words) {
    PlanResult.Failed failed = (PlanResult.Failed) plan(request, PlannerSettings.DEFAULT);
    assertThat(failed.reason()).isEqualTo(reason);
    assertThat(failed.message()).contains(words);
    assertThat(library.size()).isZero();
  }

  /** Also samples the controller's curve for contacts. */
  private PlanResult.Solved solve(PlanRequest request, PlannerSettings settings) {
    PlanResult result = plan(request, settings);
    assertThat(result).isInstanceOf(PlanResult.Solved.class);
    PlanResult.Solved solved = (PlanResult.Solved) result;
    Prover prover = new Prover(new CollisionModel(request.scene(), request.group()));
    assertThat(Oracle.states(solved.trajectory(), 10))
        .allMatch(state -> prover.findContact(state).isEmpty());
    return solved;
  }

  private PlanResult plan(PlanRequest request, PlannerSettings settings) {
    try (MotionPlanner planner = new MotionPlanner(FETCH, library, settings)) {
      return planner.plan(request, () -> false);
    }
  }
}
