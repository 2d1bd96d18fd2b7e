package rosjava.ert.node.sensing;

import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import rosjava.ert.messages.sensor_msgs.CameraInfo;
import rosjava.ert.messages.sensor_msgs.Image;
import rosjava.ert.messages.sensor_msgs.PointCloud2;
import rosjava.ert.node.convert.PoseMessages;
import rosjava.ert.node.convert.Refusal;
import rosjava.ert.node.convert.scene.BaseMotion;
import rosjava.ert.node.convert.scene.MoveItScene;
import rosjava.ert.node.convert.scene.SceneEdit;
import rosjava.ert.node.convert.scene.TransformTree;
import rosjava.ert.node.monitor.SceneMonitor;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.geometry.Vec3;
import rosjava.ert.planning.geometry.Voxels;
import rosjava.ert.planning.kinematics.Anchor;
import rosjava.ert.planning.occupancy.OccupancyGrid;
import rosjava.ert.planning.occupancy.OccupancyMap;
import rosjava.ert.planning.occupancy.Scan;
import rosjava.ert.planning.scene.Scene;
import rosjava.ert.ros.msg.std_msgs.Header;

/**
 * Takes clouds and depth images into the scene's map. Whenever someone else has changed that map,
 * by sending one, clearing it or picking something out of it, it carries on from theirs. Any thread
 * may use it.
 */
final class Mapper {
  private final SceneMonitor scenes;
  private final JointHistory joints;
  private final double resolution;
  private final String mapFrame;
  private OccupancyGrid grid;

  /** What the scene's map was when it last agreed with the grid. */
  private Voxels agreed = OccupancyMap.EMPTY.voxels();

  Mapper(SceneMonitor scenes, JointHistory joints, double resolution, String mapFrame) {
    this.mapFrame = mapFrame;
    this.scenes = scenes;
    this.joints = joints;
    this.resolution = resolution;
    grid = new OccupancyGrid(resolution, OccupancyMap.EMPTY);
  }

  /** Returns when the cloud is in force. If it is refused, the scene is no longer complete. */
  void accept(Sensor sensor, PointCloud2 cloud) {
    accept(
        sensor, cloud.header(), action -> PointClouds.forEach(cloud, sensor.subsample(), action));
  }

  /** The same for a depth image, which is refused without its camera's calibration. */
  void accept(Sensor sensor, Image image, Optional<CameraInfo> camera) {
    accept(
        sensor,
        image.header(),
        action ->
            DepthImages.forEach(
                image,
                camera.orElseThrow(() -> new Refusal("no camera_info has come beside it")),
                sensor.depth().orElseThrow(),
                action));
  }

  private synchronized void accept(Sensor sensor, Header header, Consumer<Consumer<Vec3>> points) {
    try {
      MoveItScene now = scenes.snapshot();
      String frame = new BaseMotion(now).restingFrame(mapFrame);
      Scan scan = scan(sensor, header, points, now, now.frame(frame).inverse());
      Optional<Voxels> stored = Optional.empty();
      while (stored.isEmpty()) {
        OccupancyMap before = scenes.snapshot().mapIn(frame);
        if (!before.voxels().equals(agreed)
            || !(before.isEmpty() || PoseMessages.isIdentity(before.pose()))) {
          grid = new OccupancyGrid(resolution, before);
          agreed = before.voxels();
        }
        grid.add(scan);
        stored = scenes.replaceMap(sensor.topic(), before.voxels(), frame, grid.toMap());
      }
      agreed = stored.get();
    } catch (IllegalArgumentException e) {
      scenes.refuseCloud(sensor.topic(), String.valueOf(e.getMessage()));
    } catch (RuntimeException | Error e) {
      scenes.refuseCloud(sensor.topic(), "mapping it failed with " + e);
      throw e;
    }
  }

  private Scan scan(
      Sensor sensor,
      Header header,
      Consumer<Consumer<Vec3>> points,
      MoveItScene now,
      Transform mapFromRoot) {
    Anchor mount = mount(now, TransformTree.plain(header.frameId()));
    Scene scene = now.scene().withoutObject(SceneEdit.OCTOMAP);
    int link = scene.robot().linkIndex(mount.link());
    scene = scene.withState(joints.at(header.stamp(), scene.state(), link));
    Transform pose = mapFromRoot.compose(mount.pose(scene.state()));
    Scan scan =
        new Scan(
            scene, mapFromRoot, resolution, pose.translation(), sensor.range(), sensor.filter());
    points.accept(point -> scan.add(pose.apply(point)));
    return scan;
  }

  /** The nearest link that a frame is, or that tf hangs it from; else it stands where it is now. */
  private static Anchor mount(MoveItScene scene, String frame) {
    for (Map.Entry<String, Transform> above : scene.tf().ancestors(frame).entrySet()) {
      if (scene.scene().robot().linkIndex(above.getKey()) >= 0) {
        return new Anchor(above.getKey(), above.getValue());
      }
    }
    return Anchor.fixed(scene.scene().robot(), scene.frame(frame));
  }
}
