package rosjava.ert.cli.motions;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import rosjava.ert.messages.moveit_msgs.Constraints;
import rosjava.ert.messages.moveit_msgs.JointConstraint;
import rosjava.ert.messages.moveit_msgs.MotionPlanRequest;
import rosjava.ert.messages.moveit_msgs.PlanningScene;
import rosjava.ert.messages.yaml.MessageYaml;
import rosjava.ert.node.convert.request.MessageFiles;
import rosjava.ert.planning.model.Group;
import rosjava.ert.planning.model.RobotModel;
import rosjava.ert.planning.model.RobotState;
import rosjava.ert.planning.problem.PlanRequest;
import rosjava.ert.planning.scene.Scene;
import rosjava.ert.text.TextSource;

/** A stored problem, both as its messages and as the planner reads them. */
record FetchProblem(PlanningScene world, MotionPlanRequest request, Scene scene, Group group) {
  static FetchProblem read(Path request, RobotModel robot) throws IOException {
    Path scene =
        request.resolveSibling(request.getFileName().toString().replace("request", "scene"));
    PlanRequest read =
        MessageFiles.request(
            TextSource.read(request), MessageFiles.scene(TextSource.read(scene), robot));
    return new FetchProblem(
        MessageYaml.parse(Files.readString(scene), "scene", PlanningScene.class),
        MessageYaml.parse(Files.readString(request), "request", MotionPlanRequest.class)
            .withAllowedPlanningTime(1),
        read.scene(),
        read.group());
  }

  /** The goal that has some joints exactly as in a state. */
  static List<Constraints> goalAt(RobotState state, List<String> joints) {
    return List.of(
        Constraints.DEFAULT.withJointConstraints(
            joints.stream()
                .map(joint -> new JointConstraint(joint, state.position(joint), 0, 0, 1))
                .toList()));
  }
}
