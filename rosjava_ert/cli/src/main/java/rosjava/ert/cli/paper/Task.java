package rosjava.ert.cli.paper;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import rosjava.ert.messages.moveit_msgs.MotionPlanRequest;
import rosjava.ert.messages.moveit_msgs.PlanningScene;
import rosjava.ert.messages.yaml.MessageYaml;
import rosjava.ert.node.convert.request.PlanRequests;
import rosjava.ert.node.convert.scene.MoveItScene;
import rosjava.ert.planning.model.RobotModel;
import rosjava.ert.planning.problem.PlanRequest;

/**
 * One reach into a bookcase, as the messages that a client would send.
 *
 * @param number from 1 in each set
 */
record Task(TaskSet set, int number, PlanningScene scene, MotionPlanRequest request) {
  PlanRequest toRequest(RobotModel robot) {
    return PlanRequests.fromMessage(request, MoveItScene.fromFile(robot, scene));
  }

  /** Writes the two files that {@code plan} and {@code bench} read, in the set's folder. */
  void write(Path tasks) throws IOException {
    Path folder = Files.createDirectories(tasks.resolve(set.id()));
    String ending = String.format(Locale.ROOT, "%04d.yaml", number);
    Files.writeString(folder.resolve("scene" + ending), MessageYaml.write(scene));
    Files.writeString(folder.resolve("request" + ending), MessageYaml.write(request));
  }
}
