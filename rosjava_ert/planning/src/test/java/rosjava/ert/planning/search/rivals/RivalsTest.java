package rosjava.ert.planning.search.rivals;

import static org.assertj.core.api.Assertions.assertThat;
import static rosjava.ert.planning.Fixtures.ARM;
import static rosjava.ert.planning.Fixtures.FETCH;
import static rosjava.ert.planning.Fixtures.at;
import static rosjava.ert.planning.Fixtures.box;
import static rosjava.ert.planning.Fixtures.goal;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import rosjava.ert.planning.MotionPlanner;
import rosjava.ert.planning.Oracle;
import rosjava.ert.planning.collision.proof.CollisionModel;
import rosjava.ert.planning.collision.proof.Prover;
import rosjava.ert.planning.experience.ExperienceLibrary;
import rosjava.ert.planning.geometry.Vec3;
import rosjava.ert.planning.model.JointPath;
import rosjava.ert.planning.model.JointSpace;
import rosjava.ert.planning.problem.PlanRequest;
import rosjava.ert.planning.problem.PlanResult;
import rosjava.ert.planning.problem.PlannerId;
import rosjava.ert.planning.scene.Scene;
import rosjava.ert.planning.settings.ErtSettings;
import rosjava.ert.planning.settings.PlannerSettings;
import rosjava.ert.planning.study.SearchTrial;

/** Lightning and Thunder, on an outstretched arm that swings past a plate, over it or under it. */
class RivalsTest {
  private static final JointSpace SPACE = new JointSpace(ARM);
  private static final double[] LEFT = swing(1, 0);
  private static final double[] RIGHT = swing(-1, 0);
  private static final JointPath OVER = path(LEFT, swing(1, -0.7), swing(-1, -0.7), RIGHT);
  private static final JointPath UNDER = path(LEFT, swing(1, 0.8), swing(-1, 0.8), RIGHT);
  private static final Scene OPEN = at(Scene.empty(FETCH), ARM, LEFT);
  private static final Scene PLATE =
      OPEN.withObject(box("plate", new Vec3(0.3, 0.05, 0.3), new Vec3(1.05, 0, 1.1)));

  private final SearchTrial.Memory memory =
      new SearchTrial.Memory(ExperienceLibrary.inMemory(), new Roadmap(SPACE));

  private static double[] swing(double pan, double lift) {
    return new double[] {0.3, pan, lift, 0, 0, 0, 0, 0};
  }

  private static JointPath path(double[]... points) {
    return JointPath.unwrapped(SPACE, List.of(points));
  }

  private static Scene blockedAt(double lift) {
    Vec3 hand = at(OPEN, ARM, swing(0, lift)).state().pose("gripper_link").translation();
    return PLATE.withObject(box("crate", new Vec3(0.3, 0.3, 0.3), hand));
  }

  private static PlanRequest request(Scene scene, PlannerId planner, double[] end) {
    return new PlanRequest(
        scene, ARM, List.of(goal(ARM, end)), planner, Duration.ofMinutes(1), 1, 1);
  }

  private void remember(JointPath... paths) {
    for (JointPath path : paths) {
      memory.library().learn(FETCH, ARM, path);
      memory
          .roadmap()
          .insert(path, new SearchTrial(request(OPEN, PlannerId.THUNDER, RIGHT)).newTest());
    }
  }

  private SearchTrial.Outcome search(Scene scene, PlannerId planner, long limit) {
    return new SearchTrial(request(scene, planner, RIGHT))
        .run(planner, ErtSettings.PAPER, memory, limit, 1);
  }

  private PlanResult plan(PlanRequest request, PlannerSettings settings) {
    try (MotionPlanner planner = new MotionPlanner(FETCH, memory.library(), settings)) {
      return planner.plan(request, () -> false);
    }
  }

  @ParameterizedTest
  @CsvSource({"LIGHTNING, -0.7, 1", "LIGHTNING, 0.8, -1", "THUNDER, -0.7, 1", "THUNDER, 0.8, -1"})
  void recallsTheWayThatIsStillFreeAsItWas(PlannerId planner, double blocked, double side) {
    remember(OVER, UNDER);
    assertThat(search(blockedAt(blocked), planner, 2000).path())
        .allMatch(state -> side * state[2] >= 0, "on the free side")
        .allMatch(state -> state[0] == 0.3 && state[4] == 0, "without a random state");
  }

  @Test
  void thunderJoinsPartsOfTwoExperiences() {
    remember(
        path(LEFT, swing(1, -0.7), swing(-0.3, -0.7)),
        path(swing(0.3, -0.7), swing(-1, -0.7), RIGHT));
    assertThat(search(PLATE, PlannerId.THUNDER, 2000).path())
        .allMatch(state -> state[0] == 0.3 && state[4] == 0, "without a random state");
  }

  @Test
  void theRoadmapIsSparse() {
    remember(OVER);
    int once = memory.roadmap().size();
    assertThat(once).as("vertices for a path of about 60 states").isBetween(5, 20);
    for (int i = 0; i < 20; i++) {
      remember(path(LEFT, swing(1, -0.7 + 0.001 * i), swing(-1, -0.7), RIGHT));
    }
    assertThat(memory.roadmap().size()).isLessThan(2 * once);
  }

  @ParameterizedTest
  @CsvSource({"LIGHTNING, false", "LIGHTNING, true", "THUNDER, false", "THUNDER, true"})
  void repairsTheOnlyWayWhereItIsBlocked(PlannerId planner, boolean paper) {
    remember(OVER);
    Scene scene = blockedAt(-0.7);
    PlannerSettings settings = PlannerSettings.DEFAULT.withScratch(false).withPaper(paper);
    var solved = (PlanResult.Solved) plan(request(scene, planner, RIGHT), settings);
    assertThat(solved.winner()).isEqualTo(planner.label());
    assertThat(SPACE.distance(solved.trajectory().last().positions(), RIGHT)).isLessThan(1e-9);
    Prover prover = new Prover(new CollisionModel(scene, ARM));
    assertThat(Oracle.states(solved.trajectory(), 10))
        .allMatch(state -> prover.findContact(state).isEmpty());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void thunderLeavesAGoalFarFromItsRoadmapToPlanningFromScratch(int threads) {
    remember(OVER);
    double[] twisted = {0.3, -1, 0, 2, 0, 2, 0, 2};
    PlanRequest request = request(PLATE, PlannerId.THUNDER, twisted);
    PlannerSettings settings = PlannerSettings.DEFAULT.withThreads(threads).withLearn(false);
    assertThat(((PlanResult.Solved) plan(request, settings)).winner()).isEqualTo("RRTConnect");
    assertThat(((PlanResult.Failed) plan(request, settings.withScratch(false))).message())
        .contains("Thunder recalls no way", "from scratch");
  }

  @Test
  void aTrialSucceedsExactlyIfItsLimitCoversTheWork() {
    long needed = search(PLATE, PlannerId.RRT_CONNECT, Long.MAX_VALUE).work();
    assertThat(search(PLATE, PlannerId.RRT_CONNECT, needed).path()).isNotNull();
    assertThat(search(PLATE, PlannerId.RRT_CONNECT, needed - 1))
        .isEqualTo(new SearchTrial.Outcome(null, needed - 1));
  }
}
