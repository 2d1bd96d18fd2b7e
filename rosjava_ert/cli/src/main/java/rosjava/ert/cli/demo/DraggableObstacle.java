package rosjava.ert.cli.demo;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicReference;
import rosjava.ert.messages.geometry_msgs.Point;
import rosjava.ert.messages.geometry_msgs.Pose;
import rosjava.ert.messages.moveit_msgs.CollisionObject;
import rosjava.ert.messages.shape_msgs.SolidPrimitive;
import rosjava.ert.node.markers.Pen;
import rosjava.ert.planning.geometry.PlacedShape;
import rosjava.ert.planning.geometry.Shape;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.ros.Node;

/**
 * A cube in rviz that is put into the scene wherever it is dragged. It starts out of reach, where
 * one drag along y takes it into the arm's way to the shelf.
 */
final class DraggableObstacle {
  private static final double SIDE = 0.1;

  /** A click reaches only the outermost thing, and the scene draws the cube in the same place. */
  private static final double HANDLE = SIDE + 0.006;

  private static final CollisionObject CUBE =
      Shelf.object(
          Shelf.OBSTACLE, new Point(0.55, -1.12, 0.82), SolidPrimitive.BOX, SIDE, SIDE, SIDE);

  private final DemoClient client;
  private final Executor updates;
  private final DraggableMarker marker;

  /** Of the poses that come during an update of the scene, only the last counts. */
  private final AtomicReference<Optional<Pose>> unsent = new AtomicReference<>(Optional.empty());

  DraggableObstacle(Node node, DemoClient client) {
    this.client = client;
    updates = node.newOrderedExecutor("obstacle");
    var handle = new PlacedShape(new Shape.Box(HANDLE, HANDLE, HANDLE), Transform.IDENTITY);
    var looks = new Pen("", "obstacle").shape(handle, Transform.IDENTITY, Shelf.OBSTACLE_COLOUR);
    marker = new DraggableMarker(node, "obstacle", CUBE.pose(), looks, List.of(), this::drag);
  }

  private void drag(Pose pose) {
    marker.moveTo(pose);
    unsent.set(Optional.of(pose));
    updates.execute(
        () ->
            unsent
                .getAndSet(Optional.empty())
                .ifPresent(at -> client.add(List.of(CUBE.withPose(at)))));
  }
}
