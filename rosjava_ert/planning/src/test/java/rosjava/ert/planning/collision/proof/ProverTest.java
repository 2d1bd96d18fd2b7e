package rosjava.ert.planning.collision.proof;

import static org.assertj.core.api.Assertions.assertThat;
import static rosjava.ert.planning.Fixtures.ARM;
import static rosjava.ert.planning.Fixtures.FETCH;
import static rosjava.ert.planning.Fixtures.ODDITY;
import static rosjava.ert.planning.Fixtures.ODD_ARM;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import rosjava.ert.planning.Fixtures;
import rosjava.ert.planning.Oracle;
import rosjava.ert.planning.geometry.PlacedShape;
import rosjava.ert.planning.geometry.Shape;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.geometry.Vec3;
import rosjava.ert.planning.model.AllowedCollisions;
import rosjava.ert.planning.model.Link;
import rosjava.ert.planning.scene.AttachedObject;
import rosjava.ert.planning.scene.Scene;

class ProverTest {
  private static final double[] STRETCHED = new double[8];
  private static final Scene EMPTY = Scene.empty(FETCH);

  @Test
  void placesEveryLinkWhereTheRobotModelDoes() {
    SplittableRandom random = new SplittableRandom(6);
    for (int i = 0; i < 300; i++) {
      double[] state = Fixtures.randomState(ODD_ARM, random);
      Scene posed = Fixtures.at(Scene.empty(ODDITY), ODD_ARM, state);
      Link link = ODDITY.links().get(1 + i % 6);
      PlacedShape placed = link.collision().get(0);
      Vec3 local = Fixtures.vector(random, 0.15);
      double distance = Oracle.distance(placed.shape(), local);
      Transform centre =
          Transform.translation(
              posed.state().pose(link.name()).compose(placed.pose()).apply(local));
      AllowedCollisions onlyThis =
          new AllowedCollisions(
              Map.of(new AllowedCollisions.Pair(link.name(), "ball"), false), everyLinkAllowed());
      for (double radius : new double[] {distance, distance - 1e-4}) {
        Scene scene =
            Scene.empty(ODDITY)
                .withAllowedCollisions(onlyThis)
                .withObject(Fixtures.object("ball", new Shape.Sphere(Math.max(0, radius)), centre));
        assertThat(new Prover(new CollisionModel(scene, ODD_ARM)).findContact(state).isPresent())
            .isEqualTo(radius == distance || distance < Prover.TOUCHING);
      }
    }
  }

  private static Map<String, Boolean> everyLinkAllowed() {
    return ODDITY.links().stream().collect(Collectors.toMap(Link::name, link -> true));
  }

  @Test
  void namesThePairThatTouches() {
    assertThat(
            contact(
                EMPTY.withObject(
                    Fixtures.box("wall", new Vec3(0.002, 1, 1), new Vec3(0.75, 0, 0.8)))))
        .hasValue("forearm_roll_link touches wall");
  }

  @Test
  void ignoresWhatOnlyStandingLinksTouch() {
    assertThat(contact(EMPTY.withObject(Fixtures.box("floor", new Vec3(4, 4, 0.1), Vec3.ZERO))))
        .isEmpty();
  }

  @Test
  void aHeldObjectMayTouchOnlyItsTouchLinks() {
    assertThat(contact(holding(Set.of()))).hasValue("pin touches gripper_link");
    assertThat(contact(holding(Set.of("gripper_link")))).isEmpty();
    assertThat(
            contact(
                holding(Set.of("gripper_link"))
                    .withObject(
                        Fixtures.box(
                            "lamp",
                            new Vec3(0.1, 0.1, 0.1),
                            EMPTY.state().pose("gripper_link").apply(new Vec3(-0.08, 0, 0.25))))))
        .hasValue("pin touches lamp");
  }

  private static Scene holding(Set<String> touchLinks) {
    return EMPTY.withAttached(
        List.of(
            new AttachedObject(
                "gripper_link",
                Fixtures.box("pin", new Vec3(0.01, 0.01, 0.5), new Vec3(-0.08, 0, 0)),
                touchLinks)));
  }

  private static Optional<String> contact(Scene scene) {
    return new Prover(new CollisionModel(scene, ARM)).findContact(STRETCHED).map(Contact::describe);
  }
}
