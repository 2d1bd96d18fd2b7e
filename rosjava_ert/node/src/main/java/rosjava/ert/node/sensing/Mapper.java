package rosjava.ert.node.sensing;

import java.util.Map;
import java.util.Optional;
import rosjava.ert.messages.sensor_msgs.PointCloud2;
import rosjava.ert.node.convert.MoveItScene;
import rosjava.ert.node.convert.SceneEdit;
import rosjava.ert.node.convert.TransformTree;
import rosjava.ert.node.monitor.SceneMonitor;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.kinematics.Anchor;
import rosjava.ert.planning.occupancy.OccupancyGrid;
import rosjava.ert.planning.occupancy.OccupancyMap;
import rosjava.ert.planning.occupancy.Scan;
import rosjava.ert.planning.scene.Scene;

/**
 * Takes clouds into the scene's map. Whenever someone else has changed that map, by sending one,
 * clearing it or picking something out of it, it carries on from theirs. One thread at a time.
 */
final class Mapper {
  private final SceneMonitor scenes;
  private final JointHistory joints;
  private final double resolution;
  private OccupancyGrid grid;

  /** What the scene's map was when it last agreed with the grid. */
  private OccupancyMap agreed = OccupancyMap.EMPTY;

  Mapper(SceneMonitor scenes, JointHistory joints, double resolution) {
    this.scenes = scenes;
    this.joints = joints;
    this.resolution = resolution;
    grid = new OccupancyGrid(resolution, agreed);
  }

  /** Returns when the cloud is in force. If it is refused, the scene is no longer complete. */
  void accept(Sensor sensor, PointCloud2 cloud) {
    try {
      Scan scan = scan(sensor, cloud);
      Optional<OccupancyMap> stored = Optional.empty();
      while (stored.isEmpty()) {
        OccupancyMap before = scenes.snapshot().map();
        if (!before.equals(agreed)) {
          grid = new OccupancyGrid(resolution, before);
          agreed = before;
        }
        grid.add(scan);
        stored = scenes.replaceMap(sensor.topic(), before, grid.toMap());
      }
      agreed = stored.get();
    } catch (IllegalArgumentException e) {
      scenes.refuseCloud(sensor.topic(), String.valueOf(e.getMessage()));
    } catch (RuntimeException | Error e) {
      scenes.refuseCloud(sensor.topic(), "mapping it failed with " + e);
      throw e;
    }
  }

  private Scan scan(Sensor sensor, PointCloud2 cloud) {
    MoveItScene now = scenes.snapshot();
    Anchor mount = mount(now, TransformTree.plain(cloud.header().frameId()));
    Scene scene = now.scene().withoutObject(SceneEdit.OCTOMAP);
    int link = scene.robot().linkIndex(mount.link());
    scene = scene.withState(joints.at(cloud.header().stamp(), scene.state(), link));
    Transform pose = mount.pose(scene.state());
    Scan scan = new Scan(scene, resolution, pose.translation(), sensor.range(), sensor.padding());
    PointClouds.forEach(cloud, point -> scan.add(pose.apply(point)));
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
