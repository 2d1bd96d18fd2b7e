package rosjava.ert.node.convert.scene;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import rosjava.ert.messages.octomap_msgs.Octomap;
import rosjava.ert.messages.octomap_msgs.OctomapWithPose;
import rosjava.ert.node.convert.PoseMessages;
import rosjava.ert.node.convert.Refusal;
import rosjava.ert.planning.geometry.Cube;
import rosjava.ert.planning.geometry.Voxels;
import rosjava.ert.planning.occupancy.OccupancyMap;
import rosjava.ert.ros.message.Bytes;
import rosjava.ert.ros.message.WireWriter;

/**
 * OctoMap's two encodings of an octree. Both go depth first from the root. The binary one has two
 * bits for each child of an inner node; the full one has, for each node, its log-odds and a bit for
 * each child that exists. Only what is occupied is kept: to a planner, free and unknown are alike.
 */
public final class Octomaps {
  private static final String TREE = "OcTree";

  /** In a diff, this removes the scene's map. */
  public static final OctomapWithPose CLEARING =
      OctomapWithPose.DEFAULT.withOctomap(Octomap.DEFAULT.withId("cleared"));

  // A child in the binary encoding; 0 and 1 are unknown and free.
  static final int OCCUPIED = 2;
  static final int INNER = 3;

  /** The log-odds of 0.97, at which OctoMap stops adding up. */
  private static final float SURE = 3.5f;

  private Octomaps() {}

  /** Whether a diff with this field has anything to say of the map. */
  public static boolean isGiven(OctomapWithPose message) {
    return !message.octomap().id().isEmpty() || message.octomap().data().size() > 0;
  }

  /** The map, with its pose in {@link #frameOf} the message. */
  static OccupancyMap fromMessage(OctomapWithPose message) {
    Octomap map = message.octomap();
    return map.data().size() == 0
        ? OccupancyMap.EMPTY
        : new OccupancyMap(PoseMessages.fromMessage(message.origin()), decode(map));
  }

  static String frameOf(OctomapWithPose message) {
    String frame = message.header().frameId();
    return frame.isEmpty() ? message.octomap().header().frameId() : frame;
  }

  /** In the full encoding, which is the one that MoveIt sends. */
  static OctomapWithPose toMessage(OccupancyMap map, String planningFrame) {
    var header = PoseMessages.header(planningFrame);
    if (map.isEmpty()) {
      return OctomapWithPose.DEFAULT.withHeader(header);
    }
    WireWriter out = new WireWriter();
    writeFull(map.voxels().root(), out);
    return new OctomapWithPose(
        header,
        PoseMessages.toPose(map.pose()),
        new Octomap(
            header, false, TREE, map.voxels().resolution(), Bytes.copyOf(out.toByteArray())));
  }

  private static Voxels decode(Octomap map) {
    if (!map.id().equals(TREE)) {
      throw new Refusal("its id is '" + map.id() + "', but only an " + TREE + " can be read");
    }
    Voxels.Builder voxels = new Voxels.Builder(map.resolution());
    ByteBuffer in = map.data().asBuffer();
    String advice = "; is binary: " + map.binary() + " right?";
    try {
      if (map.binary()) {
        readBinary(in, Cube.ROOT, voxels);
      } else {
        readFull(in, Cube.ROOT, voxels);
      }
    } catch (BufferUnderflowException e) {
      throw new Refusal("its " + map.data() + " end within the tree" + advice);
    }
    if (in.hasRemaining()) {
      throw new Refusal(in.remaining() + " of its " + map.data() + " follow the tree" + advice);
    }
    return voxels.build();
  }

  private static void readBinary(ByteBuffer in, Cube cube, Voxels.Builder voxels) {
    int children = in.getShort();
    for (int i = 0; i < 8; i++) {
      int kind = children >> (2 * i) & 3;
      if (kind == OCCUPIED) {
        voxels.add(child(cube, i));
      } else if (kind == INNER) {
        readBinary(in, child(cube, i), voxels);
      }
    }
  }

  private static void readFull(ByteBuffer in, Cube cube, Voxels.Builder voxels) {
    float logOdds = in.getFloat();
    int children = in.get();
    if (children == 0 && Float.isNaN(logOdds)) {
      throw new Refusal("a leaf's log-odds are NaN");
    }
    if (children == 0 && logOdds >= 0) {
      voxels.add(cube);
    }
    for (int i = 0; i < 8; i++) {
      if ((children >> i & 1) != 0) {
        readFull(in, child(cube, i), voxels);
      }
    }
  }

  private static Cube child(Cube cube, int index) {
    if (cube.level() == 0) {
      throw new Refusal("its tree is more than " + Cube.LEVELS + " levels deep");
    }
    return cube.child(index);
  }

  private static void writeFull(Voxels.Node node, WireWriter out) {
    Voxels.Node[] children = new Voxels.Node[node.isFull() ? 0 : 8];
    int present = 0;
    for (int i = 0; i < children.length; i++) {
      children[i] = node.child(i);
      present |= children[i].isEmpty() ? 0 : 1 << i;
    }
    out.writeFloat32(SURE);
    out.writeUint8(present);
    for (Voxels.Node child : children) {
      if (!child.isEmpty()) {
        writeFull(child, out);
      }
    }
  }
}
