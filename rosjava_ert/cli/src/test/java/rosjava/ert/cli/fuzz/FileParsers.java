package rosjava.ert.cli.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.regex.Pattern;
import rosjava.ert.messages.moveit_msgs.CollisionObject;
import rosjava.ert.messages.moveit_msgs.PlanningScene;
import rosjava.ert.messages.yaml.MessageYaml;
import rosjava.ert.node.convert.request.MessageFiles;
import rosjava.ert.node.convert.scene.MoveItScene;
import rosjava.ert.planning.description.JointLimits;
import rosjava.ert.planning.description.MeshFiles;
import rosjava.ert.planning.description.RobotLoader;
import rosjava.ert.planning.model.Joint;
import rosjava.ert.planning.model.RobotModel;
import rosjava.ert.text.InputException;
import rosjava.ert.text.TextSource;
import rosjava.ert.text.YamlNode;

/** What must hold of the file readers for any bytes. Each method says if they were accepted. */
final class FileParsers {
  private static final String NAME = "input";
  private static final Pattern MESH_NAME = Pattern.compile("filename\\s*=\\s*(\"[^\"]*\"|'[^']*')");

  private FileParsers() {}

  /** Every mesh is made the seed's own, so that a fuzzer cannot have other files opened. */
  static boolean urdf(byte[] input) {
    return accepted(
        () -> {
          String text =
              MESH_NAME
                  .matcher(text(input).text())
                  .replaceAll("filename='package://fuzz/plate.obj'");
          load(TextSource.of(NAME, text), TextSource.of("srdf", "<robot/>"), JointLimits.NONE);
        });
  }

  static boolean srdf(byte[] input) {
    return accepted(() -> load(Seeds.URDF, text(input), JointLimits.NONE));
  }

  static boolean mesh(String extension, byte[] input) {
    return accepted(
        () ->
            assertThat(MeshFiles.parse(Path.of(NAME + "." + extension), input).triangleCount())
                .isPositive());
  }

  /** Tries the input as each kind of file. */
  static boolean yaml(byte[] input) {
    MoveItScene empty = MoveItScene.empty(Seeds.ROBOT);
    return accepted(() -> YamlNode.parse(text(input)))
        && (accepted(() -> scene(text(input)))
            || accepted(() -> MessageFiles.request(text(input), empty))
            || accepted(() -> load(Seeds.URDF, Seeds.SRDF, JointLimits.parse(text(input)))));
  }

  private static void scene(TextSource file) {
    PlanningScene message = MessageYaml.parse(file.text(), NAME, PlanningScene.class);
    assertThat(MessageYaml.parse(MessageYaml.write(message), "echo", PlanningScene.class))
        .isEqualTo(message);
    MoveItScene scene = MessageFiles.scene(file, Seeds.ROBOT);
    var objects = message.world().collisionObjects();
    if (objects.stream().noneMatch(object -> object.operation() == CollisionObject.REMOVE)) {
      int given =
          objects.stream()
              .filter(object -> object.operation() != CollisionObject.MOVE)
              .mapToInt(o -> o.primitives().size() + o.meshes().size() + o.planes().size())
              .sum();
      var kept = scene.scene().withoutObject("<octomap>").world();
      assertThat(kept.stream().mapToInt(object -> object.shapes().size()).sum())
          .as("no shape is dropped")
          .isEqualTo(given);
    }
  }

  private static void load(TextSource urdf, TextSource srdf, JointLimits limits) {
    RobotModel robot = RobotLoader.load(urdf, srdf, limits, Seeds.PACKAGES);
    for (Joint joint : robot.movableJoints()) {
      assertThat(joint.axis().length()).isBetween(1 - 1e-9, 1 + 1e-9);
      assertThat(joint.limits().lower() <= joint.limits().upper()).isTrue();
      assertThat(joint.limits().velocity()).isPositive().isFinite();
      assertThat(joint.limits().acceleration()).isPositive().isFinite();
    }
    assertThat(MoveItScene.empty(robot).scene().world()).isEmpty();
  }

  private static TextSource text(byte[] input) {
    return TextSource.decode(Path.of(NAME), input);
  }

  /** Any exception but a refusal that names the file is a finding. */
  private static boolean accepted(Runnable reading) {
    try {
      reading.run();
      return true;
    } catch (InputException refusal) {
      assertThat(refusal).hasMessageStartingWith(NAME);
      return false;
    }
  }
}
