package rosjava.ert.planning.collision.proof;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.geometry.Vec3;
import rosjava.ert.planning.kinematics.Anchor;
import rosjava.ert.planning.model.AllowedCollisions;
import rosjava.ert.planning.model.Group;
import rosjava.ert.planning.model.Link;
import rosjava.ert.planning.scene.AttachedObject;
import rosjava.ert.planning.scene.Scene;
import rosjava.ert.planning.scene.SceneObject;

/**
 * Held objects that are in light touch with the world, as a can is with the table that it has just
 * been gripped on. A motion may begin so, if it takes them no deeper. Immutable.
 *
 * <p>That is proven on a scene in which each support is moved away by the depth of the touch, for
 * the object that rests on it alone. From the first point at which nothing touches, the real scene
 * holds again.
 */
public final class RestingLoad {
  /** In metres, on top of any padding. A deeper touch is a collision, not a camera's error. */
  private static final double DEEPEST = 0.005;

  /** In metres. So much deeper it may go, since no measured start is exactly the planned one. */
  private static final double GIVE = 2e-4;

  private static final int BISECTIONS = 10;

  /** The support is clear of the object once it is moved by {@code retreat}. */
  private record Rest(AttachedObject held, SceneObject support, Vec3 retreat) {}

  private final Scene scene;
  private final List<Rest> rests;

  private RestingLoad(Scene scene, List<Rest> rests) {
    this.scene = scene;
    this.rests = rests;
  }

  /** Empty if nothing touches in the scene's state, or if any touch is of another kind. */
  public static Optional<RestingLoad> find(Scene scene, Group group) {
    List<Rest> rests = new ArrayList<>();
    for (Touch touch :
        scene.attached().isEmpty() ? List.<Touch>of() : Touch.findAll(scene, group)) {
      Optional<Rest> rest = measure(touch, scene, group);
      if (rest.isEmpty()) {
        return Optional.empty();
      }
      rests.add(rest.get());
    }
    return rests.isEmpty() ? Optional.empty() : Optional.of(new RestingLoad(scene, rests));
  }

  /** As {@link Prover#findContact(JointCurve)}, but a load that rests at the start may leave. */
  public static Optional<Contact> findContact(Prover prover, JointCurve motion) {
    Optional<Contact> contact = prover.findContact(motion);
    Scene scene = prover.model().scene;
    if (contact.isEmpty()
        || contact.get().parameter() >= 1
        || scene.attachedObject(contact.get().first()).isEmpty()) {
      return contact;
    }
    Group group = prover.model().space().group();
    Optional<RestingLoad> load =
        find(
            scene.withState(scene.state().with(group.jointNames(), knot(motion, 0, group))), group);
    if (load.isEmpty()) {
      return contact;
    }
    int clear = 1;
    while (clear < motion.pieces() && prover.findContact(knot(motion, clear, group)).isPresent()) {
      clear++;
    }
    Optional<Contact> early =
        findWithin(new Prover(new CollisionModel(load.get().eased(), group)), motion, 0, clear);
    return early.isPresent() || clear == motion.pieces()
        ? early
        : findWithin(prover, motion, clear, motion.pieces());
  }

  /** The frame of the first object that rests. */
  public Anchor frame() {
    AttachedObject held = rests.get(0).held;
    return new Anchor(held.link(), held.object().pose());
  }

  /** The unit direction, in the root link's frame, in which the load leaves its supports. */
  public Vec3 wayOut() {
    Vec3 sum = rests.stream().map(rest -> rest.retreat.normalized()).reduce(Vec3.ZERO, Vec3::minus);
    // Between two opposite supports there is none, which following either will show.
    return sum.length() > 0.1 ? sum.normalized() : rests.get(0).retreat.normalized().times(-1);
  }

  /** Of the deepest touch, in metres. */
  public double depth() {
    return rests.stream().mapToDouble(rest -> rest.retreat.length()).max().orElseThrow();
  }

  private Scene eased() {
    Scene eased = scene;
    for (Rest rest : rests) {
      eased = withSupportMoved(eased, rest);
    }
    return eased;
  }

  /** The touch's own normal is only a hint: on a mesh or a map it is about one triangle or box. */
  private static Optional<Rest> measure(Touch touch, Scene scene, Group group) {
    AttachedObject held = scene.attachedObject(touch.first()).orElse(null);
    SceneObject support = scene.worldObject(touch.second()).orElse(null);
    if (held == null || support == null) {
      return Optional.empty();
    }
    Scene alone = scene.withWorld(List.of(support)).withAttached(List.of(held));
    Predicate<Vec3> parts =
        retreat ->
            new Prover(
                    new CollisionModel(
                        withSupportMoved(alone, new Rest(held, support, retreat)), group))
                .findContact(scene.state().positions(group.jointNames()))
                .isEmpty();
    double most = DEEPEST + scene.padding().distance(held.link()) + 2 * Prover.TOUCHING;
    return Stream.of(Vec3.UNIT_Z.times(-1), touch.penetration().normal())
        .filter(direction -> parts.test(direction.times(most)))
        .map(direction -> direction.times(leastMove(direction, most, parts) + GIVE))
        .min(Comparator.comparingDouble(Vec3::length))
        .map(retreat -> new Rest(held, support, retreat));
  }

  private static double leastMove(Vec3 direction, double most, Predicate<Vec3> parts) {
    double tooLittle = 0;
    double enough = most;
    for (int i = 0; i < BISECTIONS; i++) {
      double middle = (tooLittle + enough) / 2;
      if (parts.test(direction.times(middle))) {
        enough = middle;
      } else {
        tooLittle = middle;
      }
    }
    return enough;
  }

  /** The held object meets a moved copy of its support, and all else still meets the original. */
  private static Scene withSupportMoved(Scene scene, Rest rest) {
    String held = rest.held.object().id();
    var copy =
        new SceneObject(
            rest.support.id() + " more deeply than " + held + " did at the start",
            Transform.translation(rest.retreat).compose(rest.support.pose()),
            rest.support.shapes());
    Map<AllowedCollisions.Pair, Boolean> pairs = new HashMap<>(scene.allowedCollisions().pairs());
    Stream.concat(
            scene.robot().links().stream().map(Link::name),
            scene.attached().stream().map(each -> each.object().id()))
        .forEach(
            name -> pairs.put(new AllowedCollisions.Pair(name, copy.id()), !name.equals(held)));
    pairs.put(new AllowedCollisions.Pair(held, rest.support.id()), true);
    return scene
        .withObject(copy)
        .withAllowedCollisions(new AllowedCollisions(pairs, scene.allowedCollisions().defaults()));
  }

  /** The state in which a piece begins. */
  private static double[] knot(JointCurve motion, int piece, Group group) {
    var stretch = new Stretch(group.size());
    motion.enclose(piece, piece + 1, stretch);
    double[] state = new double[group.size()];
    Arrays.setAll(state, j -> stretch.centre[j] - stretch.half[j]);
    return state;
  }

  private static Optional<Contact> findWithin(
      Prover prover, JointCurve motion, int first, int end) {
    var part =
        new JointCurve() {
          @Override
          public int pieces() {
            return end - first;
          }

          @Override
          public void enclose(double from, double to, Stretch stretch) {
            motion.enclose(first + from, first + to, stretch);
          }
        };
    return prover
        .findContact(part)
        .map(
            contact -> new Contact(contact.first(), contact.second(), first + contact.parameter()));
  }
}
