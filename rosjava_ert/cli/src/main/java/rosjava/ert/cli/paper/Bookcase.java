package rosjava.ert.cli.paper;

import java.util.ArrayList;
import java.util.List;
import rosjava.ert.planning.geometry.Vec3;

/**
 * A shelving unit with closed sides and back. The paper gives no sizes, so these are those of
 * common flat-pack bookcases. Its origin is on the floor in the middle of its front, and x points
 * inwards.
 *
 * @param lowest the height of the lowest board's upper side
 * @param pitch the distance from one board to the next
 */
record Bookcase(double width, double depth, int tiers, double lowest, double pitch) {
  static final Bookcase FOUR_TIER = new Bookcase(0.80, 0.40, 4, 0.40, 0.35);
  static final Bookcase FIVE_TIER = new Bookcase(0.60, 0.30, 5, 0.25, 0.30);

  static final double THICKNESS = 0.02;

  /** A board or a wall. */
  record Panel(String name, Vec3 centre, Vec3 size) {}

  /** The height of a board's upper side. */
  double height(int tier) {
    return lowest + tier * pitch;
  }

  /** The tier that the paper calls the middle shelf. */
  int middle() {
    return (tiers - 1) / 2;
  }

  List<Panel> panels() {
    List<Panel> panels = new ArrayList<>();
    for (int tier = 0; tier < tiers; tier++) {
      Vec3 centre = new Vec3(depth / 2, 0, height(tier) - THICKNESS / 2);
      panels.add(new Panel("board " + tier, centre, new Vec3(depth, width, THICKNESS)));
    }
    double top = height(tiers - 1);
    double aside = (width - THICKNESS) / 2;
    Vec3 side = new Vec3(depth, THICKNESS, top);
    panels.add(new Panel("left side", new Vec3(depth / 2, aside, top / 2), side));
    panels.add(new Panel("right side", new Vec3(depth / 2, -aside, top / 2), side));
    Vec3 back = new Vec3(depth - THICKNESS / 2, 0, top / 2);
    panels.add(new Panel("back", back, new Vec3(THICKNESS, width, top)));
    return panels;
  }
}
