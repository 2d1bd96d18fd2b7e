package rosjava.ert.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rosjava.ert.messages.moveit_msgs.RobotTrajectory;
import rosjava.ert.messages.yaml.MessageYaml;
import rosjava.ert.node.convert.trajectory.Trajectories;
import rosjava.ert.planning.experience.ExperienceLibrary;
import rosjava.ert.planning.trajectory.Trajectory;

/** Runs {@code plan} and {@code bench} as a user does, on our own Fetch. */
@Tag("paired")
class CommandsIT {
  /** A plate below the goal, which the straight motion from the tucked pose would hit. */
  private static final String SCENE =
      """
      world:
        collision_objects:
          - id: plate
            primitives: [{type: box, dimensions: [0.5, 1.2, 0.01]}]
            primitive_poses: [{position: [0.75, 0, 0.72], orientation: [0, 0, 0, 1]}]
      """;

  private static final String REQUEST =
      """
      group_name: arm
      allowed_planning_time: 30
      start_state:
        joint_state:
          name: [torso_lift_joint, shoulder_pan_joint, shoulder_lift_joint, upperarm_roll_joint,
                 elbow_flex_joint, forearm_roll_joint, wrist_flex_joint, wrist_roll_joint]
          position: [0.1, 1.32, 1.4, -0.2, 1.72, 0, 1.66, 0]
      goal_constraints:
        - joint_constraints:
            - {joint_name: shoulder_pan_joint, position: 0.25}
            - {joint_name: shoulder_lift_joint, position: 0}
            - {joint_name: upperarm_roll_joint, position: -0.2}
            - {joint_name: elbow_flex_joint, position: 0}
            - {joint_name: forearm_roll_joint, position: 0}
            - {joint_name: wrist_roll_joint, position: 0}
            - {joint_name: wrist_flex_joint, position: 0}
      """;

  private static final String PLAN =
      "plan --scene scene1.yaml --request request1.yaml --out t.yaml";

  @TempDir Path folder;

  @BeforeEach
  void writeAProblem() throws IOException {
    write("", 1, SCENE, REQUEST);
  }

  private void write(String subfolder, int number, String scene, String request)
      throws IOException {
    Path place = Files.createDirectories(folder.resolve(subfolder));
    Files.writeString(place.resolve("scene" + number + ".yaml"), scene);
    Files.writeString(place.resolve("request" + number + ".yaml"), request);
  }

  private Run ert(String arguments) throws Exception {
    return Run.ert(folder, (Object[]) arguments.split(" "));
  }

  private int experiences() {
    try (ExperienceLibrary library = ExperienceLibrary.open(folder.resolve("lib.db"))) {
      return library.size();
    }
  }

  @Test
  void planReachesTheGoalRepeatablyAndLearns() throws Exception {
    ert(PLAN + " --threads 1 --seed 7").exitedWith(0);
    String first = Files.readString(folder.resolve("t.yaml"));
    Trajectory trajectory =
        Trajectories.fromMessage(
            MessageYaml.parse(first, "t.yaml", RobotTrajectory.class), new RobotOptions().load());
    assertThat(trajectory.first().positions())
        .containsExactly(new double[] {1.32, 1.4, -0.2, 1.72, 0, 1.66, 0}, within(1e-9));
    assertThat(trajectory.last().positions())
        .containsExactly(new double[] {0.25, 0, -0.2, 0, 0, 0, 0}, within(1e-4));

    Files.delete(folder.resolve("t.yaml"));
    ert(PLAN + " --threads 1 --seed 7 --library lib.db").exitedWith(0);
    assertThat(folder.resolve("t.yaml")).hasContent(first);
    assertThat(experiences()).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          group_name: arm | group_name: leg  | 2 | request1.yaml: fetch has no group named 'leg'
          position: 0.25  | position: .nan   | 2 | shoulder_pan_joint
          position: 0.25  | position: 2.5    | 2 | GOAL_OUT_OF_LIMITS
          dimensions      | dimensoins       | 2 | scene1.yaml:4
          0.75, 0, 0.72   | 0.75, 0, 0.88    | 1 | GOAL_IN_COLLISION
          0.75, 0, 0.72   | 0.1, 0, 0.6      | 1 | START_IN_COLLISION
          time: 30        | time: 0.00000001 | 1 | TIMED_OUT
          """)
  void aProblemWithoutAPlanLeavesTheOutputAlone(String good, String bad, int code, String cause)
      throws Exception {
    write("", 1, SCENE.replace(good, bad), REQUEST.replace(good, bad));
    Files.writeString(folder.resolve("t.yaml"), "earlier");
    assertThat(ert(PLAN).exitedWith(code).err()).contains(cause).doesNotContain("\tat ");
    assertThat(folder.resolve("t.yaml")).hasContent("earlier");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          pln                                  | Did you mean: ert plan
          plan --scene scene1.yaml             | --request
          PLAN --planner PRM                   | 'PRM' is not available
          PLAN --timeout NaN                   | 'NaN' is not a number of seconds
          PLAN --threads 0                     | threads is 0
          PLAN --urdf absent.urdf              | absent.urdf: no such file
          PLAN --urdf other.urdf               | 'other' needs its own --srdf
          PLAN --library .                     | is a folder
          PLAN --effort hard | there is no effort 'hard'; choose from first, balanced and best
          PLAN --clearance 15 | the clearance is 15.0; it must be from 0 to 0.25 metres
          bench --problems scene1.yaml --out o | scene1.yaml:1:
          bench --problems . --out scene1.yaml | is not a writable folder
          """)
  void badUsageExitsWithTwoAndTheCause(String arguments, String cause) throws Exception {
    Files.writeString(folder.resolve("other.urdf"), "<robot name='other'/>");
    Run run = ert(arguments.replace("PLAN", PLAN)).exitedWith(2);
    assertThat(run.err()).contains(cause).doesNotContain("\tat ");
    assertThat(run.out()).isEmpty();
  }

  @Test
  void benchLearnsThenMeasuresWithTheLibraryFrozen() throws Exception {
    write("set/left,right", 1, SCENE, REQUEST.replace("0.25", "-0.4"));
    write("set/stuck", 2, SCENE.replace("0.72", "0.88"), REQUEST);
    Files.write(folder.resolve("lessons.txt"), List.of("# one lesson", "", "request1.yaml"));
    Run run =
        ert("bench --warm-up 1 --learn lessons.txt --problems set --library lib.db --out o")
            .exitedWith(0);

    List<String> rows = Files.readAllLines(folder.resolve("o/results.csv"));
    assertThat(rows).hasSize(3);
    assertThat(rows.get(0))
        .isEqualTo(
            "request,solved,planner,plan_ms,total_ms,length,duration,trajectory,failure,clearance");
    assertThat(rows.get(1))
        .matches(
            "\"set/left,right/request1.yaml\",1,\\w+(,\\d+\\.\\d+){4},trajectories/0001.yaml,,0\\.0[1-9]\\d+");
    assertThat(rows.get(2))
        .matches("set/stuck/request2.yaml,0,(,\\d+\\.\\d+){2},,,,\"?GOAL_IN_COLLISION: .*plate.*");
    assertThat(folder.resolve("o/trajectories").toFile().list()).containsExactly("0001.yaml");
    assertThat(folder.resolve("o/report.html"))
        .content()
        .contains("Duration against planning time", "against the number of experiences");
    assertThat(run.out()).containsPattern("stuck +0/1 ").containsPattern("all +1/2 ");
    assertThat(experiences()).isEqualTo(1);
  }
}
