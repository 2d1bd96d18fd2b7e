package rosjava.ert.cli.demo;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rosjava.ert.node.MoveGroup;
import rosjava.ert.planning.experience.ExperienceLibrary;
import rosjava.ert.planning.model.RobotState;
import rosjava.ert.planning.settings.PlannerSettings;
import rosjava.ert.ros.Node;
import rosjava.ert.ros.logging.Rosout;
import rosjava.ert.simulation.SimulatedFetch;

/** What {@code demo.launch} runs beside rviz: the demo's robot and shelf, in the user's hands. */
public final class InteractiveDemo {
  private static final Logger LOG = LoggerFactory.getLogger(InteractiveDemo.class);
  private static final double OPEN = 0.04;

  private InteractiveDemo() {}

  /**
   * Runs until one of its nodes is shut down.
   *
   * @param root the folder that holds {@code urdf/} and {@code config/}
   */
  public static void run(Path root, String masterUri) throws InterruptedException {
    RobotState closed = RobotState.initial(Demo.loadFetch(root));
    var postures = new Postures(closed.with(Postures.FINGERS, new double[] {OPEN, OPEN}));
    var ended = new CountDownLatch(1);
    try (var library = ExperienceLibrary.inMemory();
        var stage = new DemoNodes(masterUri)) {
      Node fetch = stage.start("simulated_fetch");
      Node moveGroup = stage.start("move_group");
      List.of(fetch, moveGroup, stage.client()).forEach(node -> node.onShutdown(ended::countDown));
      Rosout.attach(moveGroup);
      SimulatedFetch.serve(fetch, postures.tucked(), 1);
      MoveGroup.serve(
          moveGroup, new MoveGroup.Options(root, library, PlannerSettings.DEFAULT, result -> {}));
      stage.shareDescription();
      var client = new DemoClient(stage.client());
      client.add(Shelf.objects());
      new GoalMarkerControl(stage.client(), client, postures);
      new DraggableObstacle(stage.client(), client);
      LOG.info("drag the marker on the gripper, and right-click it for the menu");
      ended.await();
    }
  }
}
