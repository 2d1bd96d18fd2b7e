package rosjava.ert.planning.collision.proof;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import rosjava.ert.planning.collision.exact.Body;
import rosjava.ert.planning.collision.exact.FlatPoses;
import rosjava.ert.planning.collision.exact.Part;
import rosjava.ert.planning.collision.exact.Penetration;
import rosjava.ert.planning.collision.exact.Separation;
import rosjava.ert.planning.model.Group;
import rosjava.ert.planning.scene.Scene;

/**
 * Two links or objects that touch in a scene's state, by the {@link Prover}'s measure, and where.
 */
public record Touch(String first, String second, Penetration penetration) {

  /** One for each pair of which the group moves at least one. */
  public static List<Touch> findAll(Scene scene, Group group) {
    return findAll(
        new CollisionModel(scene, group), scene.state().positions(group.jointNames()), 1);
  }

  /** One for each pair, of the whole robot. */
  public static List<Touch> findAll(Scene scene) {
    return findAll(CollisionModel.ofWholeRobot(scene), new double[0], 0);
  }

  private static List<Touch> findAll(CollisionModel model, double[] positions, int firstFrame) {
    double[][] poses = model.chain.newPoses();
    model.chain.place(positions, poses);
    List<Touch> found = new ArrayList<>();
    for (Body body : model.bodies) {
      for (Body obstacle : model.obstacles) {
        if (body.frame >= firstFrame && !model.mayTouch(body, obstacle)) {
          between(body, obstacle, poses, body.padding).ifPresent(found::add);
        }
      }
    }
    for (CollisionModel.SelfPair pair : model.selfPairs) {
      between(model.bodies[pair.outer()], model.bodies[pair.inner()], poses, 0)
          .ifPresent(found::add);
    }
    return found;
  }

  private static Optional<Touch> between(
      Body first, Body second, double[][] poses, double padding) {
    for (Part a : first.parts) {
      for (Part b : second.parts) {
        Optional<Penetration> meeting =
            between(
                new Part(a.hull, FlatPoses.toTransform(poses[first.frame]).compose(a.transform)),
                new Part(b.hull, FlatPoses.toTransform(poses[second.frame]).compose(b.transform)),
                padding);
        if (meeting.isPresent()) {
          return Optional.of(new Touch(first.name, second.name, meeting.get()));
        }
      }
    }
    return Optional.empty();
  }

  /** Goes down both trees to two pieces of real geometry that touch. */
  private static Optional<Penetration> between(Part a, Part b, double padding) {
    double[] bFromA = new double[12];
    FlatPoses.relate(b.pose, a.pose, bFromA);
    if (new Separation().exceeds(b.hull, a.hull, bFromA, padding + Prover.TOUCHING, 0)) {
      return Optional.empty();
    }
    var ofA = a.hull.halves();
    var ofB = b.hull.halves();
    if (ofA != null) {
      return between(new Part(ofA.first(), a.transform), b, padding)
          .or(() -> between(new Part(ofA.second(), a.transform), b, padding));
    }
    if (ofB != null) {
      return between(a, new Part(ofB.first(), b.transform), padding)
          .or(() -> between(a, new Part(ofB.second(), b.transform), padding));
    }
    return Optional.of(Penetration.of(a, b, padding));
  }
}
