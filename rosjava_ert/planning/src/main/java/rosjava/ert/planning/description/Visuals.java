package rosjava.ert.planning.description;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import rosjava.ert.planning.geometry.PlacedShape;
import rosjava.ert.planning.geometry.Shape;
import rosjava.ert.planning.geometry.Vec3;
import rosjava.ert.planning.model.Visual;
import rosjava.ert.text.Numbers;

/**
 * Reads how a URDF's links look. Looks must neither slow down a start nor stop it, so a link whose
 * visuals are meshes, missing or faulty is drawn by its collision shapes.
 */
final class Visuals {
  private static final Vec3 GREY = new Vec3(0.75, 0.76, 0.78);

  private final List<XmlElement> materials;
  private final Function<XmlElement, Shape> primitives;

  Visuals(XmlElement robot, Function<XmlElement, Shape> primitives) {
    materials = robot.children("material");
    this.primitives = primitives;
  }

  /** Takes the shapes that were read from the link's {@code <collision>} elements, in order. */
  List<Visual> of(XmlElement link, List<PlacedShape> collision) {
    Vec3 colour = GREY;
    try {
      List<XmlElement> visuals = link.children("visual");
      if (!visuals.isEmpty()) {
        colour = colourOf(visuals.get(0));
        if (visuals.stream().allMatch(visual -> meshOf(visual).isEmpty())) {
          return visuals.stream().map(this::primitive).toList();
        }
      }
    } catch (IllegalArgumentException faulty) {
      colour = GREY;
    }
    List<Visual> standIns = new ArrayList<>();
    for (XmlElement element : link.children("collision")) {
      standIns.add(new Visual(collision.get(standIns.size()), colour, fileOf(element)));
    }
    return standIns;
  }

  private Visual primitive(XmlElement visual) {
    XmlElement shape =
        visual.child("geometry").children().stream()
            .findFirst()
            .orElseThrow(() -> visual.error("<geometry> needs a shape"));
    return new Visual(
        new PlacedShape(primitives.apply(shape), Urdf.origin(visual)), colourOf(visual), null);
  }

  private static Optional<XmlElement> meshOf(XmlElement owner) {
    return owner.child("geometry").children("mesh").stream().findFirst();
  }

  private static Visual.@Nullable MeshFile fileOf(XmlElement collision) {
    return meshOf(collision)
        .filter(mesh -> mesh.text("filename").matches("(package|file)://.*"))
        .map(m -> new Visual.MeshFile(m.text("filename"), m.vector("scale", new Vec3(1, 1, 1))))
        .orElse(null);
  }

  /** A material holds its colour, or names one of the robot's that does. */
  private Vec3 colourOf(XmlElement visual) {
    return visual.optionalChild("material").stream()
        .flatMap(own -> Stream.concat(Stream.of(own), namesakes(own)))
        .flatMap(material -> material.optionalChild("color").stream())
        .map(color -> color.text("rgba").split("\\s+"))
        .map(words -> Arrays.stream(words).mapToDouble(Numbers::finiteOrNaN).toArray())
        .filter(rgba -> rgba.length == 4 && Arrays.stream(rgba).allMatch(c -> c >= 0 && c <= 1))
        .map(rgba -> new Vec3(rgba[0], rgba[1], rgba[2]))
        .findFirst()
        .orElse(GREY);
  }

  private Stream<XmlElement> namesakes(XmlElement material) {
    // Only looked at if the material has no colour of its own, when it must have a name.
    return materials.stream().filter(other -> other.text("name").equals(material.text("name")));
  }
}
