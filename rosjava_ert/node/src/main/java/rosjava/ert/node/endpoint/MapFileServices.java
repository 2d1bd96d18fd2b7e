package rosjava.ert.node.endpoint;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rosjava.ert.messages.moveit_msgs.LoadMap;
import rosjava.ert.messages.moveit_msgs.SaveMap;
import rosjava.ert.messages.octomap_msgs.OctomapWithPose;
import rosjava.ert.node.convert.PoseMessages;
import rosjava.ert.node.convert.scene.BaseMotion;
import rosjava.ert.node.convert.scene.MoveItScene;
import rosjava.ert.node.convert.scene.OctomapFiles;
import rosjava.ert.node.goal.MoveGroupContext;
import rosjava.ert.planning.occupancy.OccupancyGrid;
import rosjava.ert.planning.occupancy.OccupancyMap;
import rosjava.ert.text.TextSource;

/**
 * The services {@code ~save_map} and {@code ~load_map}. A file names no frame, so it is in the one
 * that sensors build the map in.
 *
 * @param mapFrame the value of {@code ~octomap_frame}
 */
public record MapFileServices(MoveGroupContext context, String mapFrame) {
  private static final Logger LOG = LoggerFactory.getLogger(MapFileServices.class);

  public void advertise() {
    context.node().newServiceServer("~save_map", SaveMap.TYPE, this::save, context.sceneQueue());
    context.node().newServiceServer("~load_map", LoadMap.TYPE, this::load, context.sceneQueue());
  }

  private SaveMap.Response save(SaveMap.Request request) {
    try {
      MoveItScene scene = context.scenes().snapshot();
      OccupancyMap map = scene.mapIn(new BaseMotion(scene).restingFrame(mapFrame));
      if (!map.isEmpty() && !PoseMessages.isIdentity(map.pose())) {
        map = new OccupancyGrid(map.voxels().resolution(), map).toMap();
      }
      Files.write(Path.of(request.filename()), OctomapFiles.write(map.voxels()));
      return new SaveMap.Response(true);
    } catch (IOException | IllegalArgumentException e) {
      LOG.warn("save_map: cannot write '{}': {}", request.filename(), e.toString());
      return new SaveMap.Response(false);
    }
  }

  private LoadMap.Response load(LoadMap.Request request) {
    try {
      String frame = new BaseMotion(context.scenes().snapshot()).restingFrame(mapFrame);
      OctomapWithPose map =
          OctomapWithPose.DEFAULT
              .withHeader(PoseMessages.header(frame))
              .withOctomap(OctomapFiles.read(TextSource.bytesOf(Path.of(request.filename()))));
      context.scenes().apply(SceneTopics.DIFF.withWorld(SceneTopics.DIFF.world().withOctomap(map)));
      return new LoadMap.Response(true);
    } catch (IllegalArgumentException e) {
      LOG.warn("load_map of '{}': {}; the map is unchanged", request.filename(), e.getMessage());
      return new LoadMap.Response(false);
    }
  }
}
