package rosjava.ert.planning.model;

import org.jspecify.annotations.Nullable;
import rosjava.ert.planning.geometry.PlacedShape;
import rosjava.ert.planning.geometry.Vec3;

/**
 * A part of a link as it is drawn. It has no bearing on collisions.
 *
 * @param colour red, green and blue, each from 0 to 1
 * @param file where a viewer can load the shape by itself, if it is such a mesh
 */
public record Visual(PlacedShape placed, Vec3 colour, @Nullable MeshFile file) {
  /** A {@code package://} or {@code file://} address, and the factors that the URDF gives it. */
  public record MeshFile(String uri, Vec3 scale) {}
}
