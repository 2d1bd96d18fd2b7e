package rosjava.ert.node;

import java.nio.file.Path;
import rosjava.ert.messages.moveit_msgs.PlanningScene;
import rosjava.ert.messages.yaml.MessageYaml;
import rosjava.ert.planning.description.PackagePath;
import rosjava.ert.planning.description.RobotLoader;
import rosjava.ert.planning.model.RobotModel;

/** Our own Fetch, and messages written as YAML. */
public final class Fixtures {
  private static final Path ROOT = Path.of(System.getProperty("ert.root"));

  public static final RobotModel FETCH =
      RobotLoader.load(
          ROOT.resolve("urdf/fetch.urdf"),
          ROOT.resolve("config/fetch.srdf"),
          null,
          PackagePath.EMPTY);

  /** The fields of a ball at x = 1 in the planning frame. */
  public static final String BALL =
      "header: {frame_id: base_link}, primitives: [{type: sphere, dimensions: [0.1]}], primitive_poses: [{position: [1, 0, 0]}]";

  private Fixtures() {}

  /** A message with these fields, given in flow style without the outer braces. */
  public static <T extends Record> T message(Class<T> type, String fields) {
    return MessageYaml.parse("{" + fields + "}", "test", type);
  }

  public static PlanningScene diff(String fields) {
    return message(PlanningScene.class, fields).withIsDiff(true);
  }

  /** A diff with one world object. */
  public static PlanningScene object(String fields) {
    return diff("world: {collision_objects: [{" + fields + "}]}");
  }

  /** A diff with one attached object. */
  public static PlanningScene attached(String link, String objectFields) {
    return diff(
        "robot_state: {is_diff: true, attached_collision_objects: [{link_name: '%s', object: {%s}}]}"
            .formatted(link, objectFields));
  }
}
