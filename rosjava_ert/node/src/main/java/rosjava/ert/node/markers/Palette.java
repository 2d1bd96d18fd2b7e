package rosjava.ert.node.markers;

import rosjava.ert.messages.std_msgs.ColorRGBA;
import rosjava.ert.planning.geometry.Vec3;

/** What each colour means. */
public final class Palette {
  public static final ColorRGBA PATH = rgb(0x2fd6a3);
  static final ColorRGBA EXPERIENCE = rgb(0xc792ea);
  static final ColorRGBA MAPPED = rgb(0xffb02e);
  static final ColorRGBA FAULT = rgb(0xff4d4d);
  static final ColorRGBA OBJECT = rgb(0x8fa3b8);
  static final ColorRGBA HELD = rgb(0xb565d9);
  static final ColorRGBA CONTACT = rgb(0xffe94d);
  static final ColorRGBA FROM_START = rgb(0x5ab4ff);
  static final ColorRGBA FROM_GOAL = rgb(0xff8ac2);

  private Palette() {}

  /** An opaque colour, written as in CSS. */
  public static ColorRGBA rgb(int hex) {
    return new ColorRGBA((hex >> 16) / 255f, (hex >> 8 & 255) / 255f, (hex & 255) / 255f, 1);
  }

  public static ColorRGBA of(Vec3 rgb) {
    return new ColorRGBA((float) rgb.x(), (float) rgb.y(), (float) rgb.z(), 1);
  }

  /** From blue on the floor to yellow at 2 m: a map's cubes are told apart by nothing else. */
  static ColorRGBA atHeight(double z) {
    float share = (float) Math.max(0, Math.min(1, z / 2));
    return new ColorRGBA(0.15f + 0.8f * share * share, 0.35f + 0.55f * share, 0.8f - share / 2, 1);
  }
}
