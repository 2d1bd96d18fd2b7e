package rosjava.ert.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.yaml.snakeyaml.Yaml;
import rosjava.ert.cli.replay.Replay;
import rosjava.ert.node.convert.scene.MoveItScene;
import rosjava.ert.node.markers.PlanView;
import rosjava.ert.planning.MotionPlanner;
import rosjava.ert.planning.experience.ExperienceLibrary;
import rosjava.ert.planning.model.RobotModel;
import rosjava.ert.planning.problem.PlanRequest;
import rosjava.ert.planning.settings.PlannerSettings;
import rosjava.ert.ros.testing.Prerequisites;

/** The HTML replay, in a real browser. */
@Tag("paired")
class ReplayIT {
  private static final String ODD_NAME = "</script><img src=x><!-- /*CODE*/ \\ \" é";

  /** A plate in the way of the outstretched arm as it pans, and one shape of each other kind. */
  private static final String SCENE =
      """
      world:
        collision_objects:
          - id: '%s'
            primitives: [{type: box, dimensions: [0.3, 0.05, 0.3]}]
            primitive_poses: [{position: [0.95, 0, 0.8]}]
          - id: others
            primitives: [{type: cone, dimensions: [0.3, 0.1]}, {type: sphere, dimensions: [0.1]}]
            primitive_poses: [{position: [-1, 0, 0.2]}, {position: [-1, 1, 0.2]}]
      """
          .formatted(ODD_NAME);

  @TempDir private Path scratch;

  private ProblemFiles problem(double from, double to) throws IOException {
    String request =
        """
        group_name: arm
        allowed_planning_time: 60
        start_state: {joint_state: {name: [shoulder_pan_joint], position: [%s]}}
        goal_constraints:
          - joint_constraints:
              - {joint_name: shoulder_pan_joint, position: %s}
              - {joint_name: shoulder_lift_joint}
              - {joint_name: upperarm_roll_joint}
              - {joint_name: elbow_flex_joint}
              - {joint_name: forearm_roll_joint}
              - {joint_name: wrist_flex_joint}
              - {joint_name: wrist_roll_joint}
        """
            .formatted(from, to);
    return new ProblemFiles(
        "",
        Files.writeString(scratch.resolve("scene.yaml"), SCENE),
        Files.writeString(scratch.resolve("request.yaml"), request));
  }

  private PlanView plan(MotionPlanner planner, RobotModel robot, ProblemFiles files)
      throws IOException {
    MoveItScene scene = files.readScene(robot);
    PlanRequest request = files.readRequest(scene);
    return PlanView.of(scene, request, planner.plan(request, () -> false), null);
  }

  @Test
  void thePageDrawsPlaysAndKeepsNamesAsText() throws Exception {
    Prerequisites.requireProgram("chromium");
    RobotModel robot = new RobotOptions().load();
    var replay = new Replay(robot);
    try (var library = ExperienceLibrary.inMemory();
        var planner =
            new MotionPlanner(robot, library, PlannerSettings.DEFAULT.withScratch(false))) {
      replay.add("first", plan(planner, robot, problem(-0.8, 0.8)));
      replay.add("recalled", plan(planner, robot, problem(-0.7, 0.9)));
      replay.add(ODD_NAME, plan(planner, robot, problem(-0.8, 0)));
    }
    Path page = scratch.resolve("replay.html");
    replay.write(page);

    Map<String, Object> seen = probe(page);
    assertThat(seen)
        .doesNotContainKey("error")
        .containsEntry("idle", false)
        .containsEntry("scrubs", true)
        .containsEntry("orbits", true)
        .containsEntry("zooms", true)
        .containsEntry("hidesMapping", true)
        .containsEntry("curves", 7 * 3)
        .containsEntry("playing", "Pause")
        .containsEntry("played", 1)
        .containsEntry("title", ODD_NAME)
        .containsEntry("images", 0)
        .containsEntry("glError", 0);
    assertThat(String.valueOf(seen.get("caption"))).contains("touches " + ODD_NAME);
    assertThat(Double.parseDouble(String.valueOf(seen.get("miss")))).isLessThan(1e-3);
  }

  @Test
  void planWritesAPageForAFailureToo() throws Exception {
    problem(-0.8, 0);
    planWithHtml("pages/why.html").exitedWith(ErtCommand.NO_PLAN);
    assertThat(scratch.resolve("pages/why.html")).content().contains("\"ns\":\"contacts\"");
    assertThat(scratch.resolve("plan.yaml")).doesNotExist();
  }

  @Test
  void thePageReplacesNoOtherFileOfTheCommand() throws Exception {
    problem(-0.8, 0.8);
    assertThat(planWithHtml("scene.yaml").exitedWith(ErtCommand.BAD_INPUT).err())
        .contains("is an input");
    assertThat(planWithHtml("./plan.yaml").exitedWith(ErtCommand.BAD_INPUT).err())
        .contains("also --out");
  }

  private Run planWithHtml(String page) throws Exception {
    String files = "plan --scene scene.yaml --request request.yaml --out plan.yaml --html ";
    return Run.ert(scratch, (Object[]) (files + page).split(" "));
  }

  /** Loads the page with the probe at its end, in a browser that can reach no host. */
  private Map<String, Object> probe(Path page) throws Exception {
    String probe =
        Files.readString(ErtCommand.root().resolve("rosjava_ert/cli/src/test/js/probe.js"));
    Files.writeString(page, Files.readString(page) + "<script>" + probe + "</script>");
    var browser =
        new ProcessBuilder(
            "chromium",
            "--headless",
            "--no-sandbox",
            "--disable-dev-shm-usage",
            "--disable-background-networking",
            "--disable-gpu-watchdog",
            "--host-resolver-rules=MAP * ~NOTFOUND",
            "--use-angle=swiftshader",
            "--enable-unsafe-swiftshader",
            "--window-size=900,500",
            "--dump-dom",
            page.toUri().toString());
    Run run = Run.of(browser, scratch).exitedWith(0);
    Matcher title = Pattern.compile("<title>seen (.*)</title>").matcher(run.out());
    assertThat(title.find()).as("the probe ran; the browser said:%n%s", run.err()).isTrue();
    return new Yaml().load(URLDecoder.decode(title.group(1), UTF_8));
  }
}
