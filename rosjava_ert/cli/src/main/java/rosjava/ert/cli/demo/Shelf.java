package rosjava.ert.cli.demo;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import rosjava.ert.messages.geometry_msgs.Point;
import rosjava.ert.messages.geometry_msgs.Pose;
import rosjava.ert.messages.geometry_msgs.Quaternion;
import rosjava.ert.messages.moveit_msgs.CollisionObject;
import rosjava.ert.messages.moveit_msgs.ObjectColor;
import rosjava.ert.messages.shape_msgs.SolidPrimitive;
import rosjava.ert.messages.std_msgs.ColorRGBA;
import rosjava.ert.node.markers.Palette;
import rosjava.ert.planning.geometry.Vec3;
import rosjava.ert.ros.msg.std_msgs.Header;

/** A shelf of six bays in front of the robot, with a can in each. Metres, in {@code base_link}. */
final class Shelf {
  static final String FRAME = "base_link";

  /** The id of what gets into the arm's way. */
  static final String OBSTACLE = "box";

  static final ColorRGBA OBSTACLE_COLOUR = Palette.rgb(0xff8a3d);
  private static final double FRONT = 0.70;
  private static final double DEPTH = 0.50;
  private static final double BOARD = 0.02;
  private static final double LOWEST_BOARD = 0.52;
  private static final double BAY_WIDTH = 0.44;
  private static final double BAY_HEIGHT = 0.28;
  static final double CAN_HEIGHT = 0.14;
  static final double CAN_RADIUS = 0.03;
  private static final double CAN_X = 1.12;
  private static final double REACH_X = 0.97;
  private static final double SCATTER = 0.03;
  private static final List<String> ROWS = List.of("bottom", "middle", "top");
  private static final Quaternion UPRIGHT = new Quaternion(0, 0, 0, 1);

  /** One compartment, by its centre. */
  record Bay(String name, String board, double y, double z) {
    /** The height of the centre of a can that stands in it. */
    double canZ() {
      return z + (BOARD + CAN_HEIGHT - BAY_HEIGHT) / 2;
    }

    /** The point in front of the can. */
    Vec3 entry() {
      return new Vec3(REACH_X, y, z);
    }

    /** That point, a little different each time, as perception would give it. */
    Point target(RandomGenerator random) {
      return new Point(
          REACH_X + random.nextDouble(-SCATTER, SCATTER),
          y + random.nextDouble(-SCATTER, SCATTER),
          z + random.nextDouble(-SCATTER, SCATTER) / 2);
    }
  }

  private Shelf() {}

  static List<Bay> bays() {
    var bays = new ArrayList<Bay>();
    for (int row = 0; row < ROWS.size(); row++) {
      double z = LOWEST_BOARD + (row + 0.5) * BAY_HEIGHT;
      bays.add(new Bay(ROWS.get(row) + " left", "board " + row, BAY_WIDTH / 2, z));
      bays.add(new Bay(ROWS.get(row) + " right", "board " + row, -BAY_WIDTH / 2, z));
    }
    return bays;
  }

  static List<CollisionObject> objects() {
    var objects = new ArrayList<CollisionObject>();
    double height = LOWEST_BOARD + ROWS.size() * BAY_HEIGHT;
    double x = FRONT + DEPTH / 2;
    for (int i = 0; i <= ROWS.size(); i++) {
      var centre = new Point(x, 0, LOWEST_BOARD + i * BAY_HEIGHT);
      objects.add(object("board " + i, centre, SolidPrimitive.BOX, DEPTH, 2 * BAY_WIDTH, BOARD));
    }
    for (int i = 0; i < 3; i++) {
      var centre = new Point(x, (i - 1) * BAY_WIDTH, height / 2);
      objects.add(object("wall " + i, centre, SolidPrimitive.BOX, DEPTH, BOARD, height));
    }
    var back = new Point(FRONT + DEPTH, 0, height / 2);
    objects.add(object("back", back, SolidPrimitive.BOX, BOARD, 2 * BAY_WIDTH, height));
    for (Bay bay : bays()) {
      var centre = new Point(CAN_X, bay.y, bay.canZ());
      objects.add(
          object(bay.name + " can", centre, SolidPrimitive.CYLINDER, CAN_HEIGHT, CAN_RADIUS));
    }
    return objects;
  }

  /** Cans are red and the furniture is wood. One can see through the walls, into the bays. */
  static ObjectColor colourOf(CollisionObject object) {
    if (object.id().equals(OBSTACLE)) {
      return new ObjectColor(OBSTACLE, OBSTACLE_COLOUR);
    }
    boolean can = object.primitives().get(0).type() == SolidPrimitive.CYLINDER;
    boolean upright = object.id().startsWith("wall");
    ColorRGBA colour = Palette.rgb(can ? 0xe0523f : 0xd2a86e);
    return new ObjectColor(object.id(), upright ? colour.withA(0.2f) : colour);
  }

  static CollisionObject object(String id, Point centre, int type, Double... dimensions) {
    return CollisionObject.DEFAULT
        .withHeader(Header.DEFAULT.withFrameId(FRAME))
        .withId(id)
        .withPose(new Pose(centre, UPRIGHT))
        .withPrimitives(List.of(new SolidPrimitive(type, List.of(dimensions))))
        .withPrimitivePoses(List.of(new Pose(Point.DEFAULT, UPRIGHT)));
  }
}
