package rosjava.ert.node.goal;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import rosjava.ert.messages.moveit_msgs.MoveItErrorCodes;
import rosjava.ert.node.convert.Refusal;
import rosjava.ert.node.convert.scene.MoveItScene;
import rosjava.ert.node.execution.TrajectoryExecutor;
import rosjava.ert.node.monitor.SceneMonitor;
import rosjava.ert.planning.model.RobotModel;
import rosjava.ert.ros.Node;

/**
 * What the endpoints share. Any thread may use it.
 *
 * @param sceneQueue runs scene updates in their order of arrival, whichever way they came
 */
public record MoveGroupContext(
    Node node,
    RobotModel robot,
    SceneMonitor scenes,
    Executor sceneQueue,
    NodePlanner planning,
    TrajectoryExecutor executor) {
  private static final Duration BACKLOG_PATIENCE = Duration.ofSeconds(10);

  /**
   * The scene with every update that has arrived so far, so that no request overtakes one.
   *
   * @throws Refusal if the scene is incomplete
   */
  public MoveItScene upToDateScene() {
    awaitSceneUpdates();
    return scenes.completeSnapshot();
  }

  /** The same, but a scene that lacks an obstacle will do unless collisions count. */
  public MoveItScene sceneFor(boolean collisions) {
    awaitSceneUpdates();
    return collisions ? scenes.completeSnapshot() : scenes.snapshot();
  }

  /** Returns when every update that has arrived so far is in force. */
  public void awaitSceneUpdates() {
    try {
      if (drainQueue() && (!scenes.awaitEarlyAttachments() || drainQueue())) {
        return;
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    throw new Refusal(
        MoveItErrorCodes.SENSOR_INFO_STALE,
        "scene updates are still waiting to be applied; send fewer of them");
  }

  private boolean drainQueue() throws InterruptedException {
    var reached = new CountDownLatch(1);
    sceneQueue.execute(reached::countDown);
    return reached.await(BACKLOG_PATIENCE.toSeconds(), TimeUnit.SECONDS);
  }
}
