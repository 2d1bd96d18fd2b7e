package rosjava.ert.planning.collision.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static rosjava.ert.planning.Fixtures.ARM;
import static rosjava.ert.planning.Fixtures.FETCH;
import static rosjava.ert.planning.Fixtures.ODDITY;
import static rosjava.ert.planning.Fixtures.ODD_ARM;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import rosjava.ert.planning.Fixtures;
import rosjava.ert.planning.Oracle;
import rosjava.ert.planning.collision.exact.Block;
import rosjava.ert.planning.collision.proof.CollisionModel;
import rosjava.ert.planning.collision.proof.Contact;
import rosjava.ert.planning.collision.proof.JointCurve;
import rosjava.ert.planning.collision.proof.Prover;
import rosjava.ert.planning.collision.proof.Stretch;
import rosjava.ert.planning.collision.proof.Touch;
import rosjava.ert.planning.geometry.Cube;
import rosjava.ert.planning.geometry.PlacedShape;
import rosjava.ert.planning.geometry.Shape;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.geometry.Vec3;
import rosjava.ert.planning.geometry.Voxels;
import rosjava.ert.planning.model.AllowedCollisions;
import rosjava.ert.planning.model.Link;
import rosjava.ert.planning.scene.AttachedObject;
import rosjava.ert.planning.scene.Padding;
import rosjava.ert.planning.scene.Scene;
import rosjava.ert.planning.scene.SceneObject;

/** Voxels, planes, padding and scale, in the prover and in the filters. */
class WorldTest {
  private static final double CELL = 0.02;
  private static final Shape CELL_BOX = new Shape.Box(CELL, CELL, CELL);

  /** The oddity's one link that is a ball, whose distance to anything is easy to know. */
  private static final Link BALL = ODDITY.links().get(3);

  private static final double BALL_RADIUS = 0.04;

  @Property(tries = 60, seed = "1", shrinking = ShrinkingMode.OFF)
  void theProverMeasuresToVoxelsAndPlanesAsTheOracleDoes(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Set<Cube> cells = cells(random);
    Transform pose = Transform.ofRpy(Fixtures.vector(random, 0.4), Fixtures.vector(random, 3));
    Shape.Plane plane = new Shape.Plane(Fixtures.vector(random, 5), random.nextDouble(-1, 1));
    SceneObject map = Fixtures.object("it", voxels(cells), pose);
    for (int i = 0; i < 5; i++) {
      Scene posed = Fixtures.at(ballAlone(), ODD_ARM, Fixtures.randomState(ODD_ARM, random));
      Vec3 centre = pose.inverse().apply(centreOfBall(posed));
      double toCells =
          cells.stream()
              .mapToDouble(c -> Oracle.distance(CELL_BOX, centre.minus(c.centre().times(CELL))))
              .min()
              .orElseThrow();
      double toPlane =
          Math.abs(plane.normal().dot(centre) + plane.offset()) / plane.normal().length();
      double scale = i % 2 == 0 ? 1 : 1.5;
      assertTouchesAt(posed.withObject(map), toCells, scale);
      assertTouchesAt(posed.withObject(Fixtures.object("it", plane, pose)), toPlane, scale);
    }
  }

  /** A padding that just spans the gap makes a contact, and one a little less does not. */
  private static void assertTouchesAt(Scene scene, double distanceToCentre, double scale) {
    double gap = distanceToCentre - scale * BALL_RADIUS;
    for (double padding : new double[] {Math.max(0, gap), Math.max(0, gap - 1e-4)}) {
      Scene padded =
          scene.withPadding(new Padding(Map.of(BALL.name(), padding), Map.of(BALL.name(), scale)));
      boolean touches = gap - padding < Prover.TOUCHING;
      double[] state = scene.state().positions(ODD_ARM.jointNames());
      assertThat(new Prover(new CollisionModel(padded, ODD_ARM)).findContact(state).isPresent())
          .as("gap %s, padding %s", gap, padding)
          .isEqualTo(touches);
      assertThat(Touch.findAll(padded)).hasSize(touches ? 1 : 0);
    }
  }

  @Property(tries = 30, seed = "2", shrinking = ShrinkingMode.OFF)
  void theFiltersAgreeWithTheProver(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<SceneObject> world =
        new ArrayList<>(Fixtures.clutter(random, 5, new Vec3(0.9, 0, 0.9), 0.4));
    world.add(
        Fixtures.object(
            "map",
            voxels(cells(random)),
            Transform.ofRpy(
                new Vec3(0.6, 0, 0.8).plus(Fixtures.vector(random, 0.3)),
                Fixtures.vector(random, 3))));
    for (int i = 0; i < 2; i++) {
      Shape plane = new Shape.Plane(Fixtures.vector(random, 1).normalized(), -0.8);
      world.add(Fixtures.object("plane" + i, plane, Transform.translation(new Vec3(0, 0, 0.8))));
    }
    Map<String, Double> distances = new HashMap<>();
    FETCH.links().forEach(link -> distances.put(link.name(), random.nextInt(3) * 0.02));
    Scene scene = Scene.empty(FETCH).withWorld(world);

    MotionCheckerTest.compareWithProver(scene, ARM, random);
    MotionCheckerTest.compareWithProver(
        scene.withPadding(
            new Padding(distances, Map.of("gripper_link", 1.4, "wrist_flex_link", 0.8))),
        ARM,
        random);
  }

  @Property(tries = 40, seed = "3", shrinking = ShrinkingMode.OFF)
  void aMotionMeetsVoxelsExactlyWhenItMeetsTheSameCellsAsBoxes(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Set<Cube> cells = cells(random);
    Transform pose =
        Transform.ofRpy(
            new Vec3(0, 0, 0.7).plus(Fixtures.vector(random, 0.5)), Fixtures.vector(random, 3));
    List<PlacedShape> boxes =
        cells.stream()
            .map(
                cell -> new PlacedShape(CELL_BOX, Transform.translation(cell.centre().times(CELL))))
            .toList();
    Scene scene = ballAlone().withPadding(new Padding(Map.of(BALL.name(), 0.1), Map.of()));
    double[] from = Fixtures.randomState(ODD_ARM, random);
    double[] to = Fixtures.randomState(ODD_ARM, random);
    JointCurve motion = new Line(from, to);
    Scene mapped = scene.withObject(Fixtures.object("it", voxels(cells), pose));

    var found = new Prover(new CollisionModel(mapped, ODD_ARM)).findContact(motion);

    Prover twin =
        new Prover(
            new CollisionModel(scene.withObject(new SceneObject("it", pose, boxes)), ODD_ARM));
    var expected = twin.findContact(motion);
    assertThat(found.isPresent()).isEqualTo(expected.isPresent());
    assertThat(found.map(Contact::parameter).orElse(1.0))
        .isCloseTo(expected.map(Contact::parameter).orElse(1.0), within(1e-3));
  }

  @Test
  void aMotionCannotSlipThroughAPlaneOrOneThinVoxel() {
    double[] left = {0, 0.8, 0, 0, 0, 0, 0, 0};
    double[] right = {0, -0.7, 0, 0, 0, 0, 0, 0};
    Transform atTheWrist = Scene.empty(FETCH).state().pose("wrist_roll_link");
    for (Shape thin :
        List.of(
            new Voxels.Builder(0.002).add(new Cube(0, 0, 0, 0)).build(),
            new Shape.Plane(Vec3.UNIT_X, -0.15))) {
      Scene scene = Scene.empty(FETCH).withObject(Fixtures.object("thin", thin, atTheWrist));
      Prover prover = new Prover(new CollisionModel(scene, ARM));

      assertThat(prover.findContact(left).or(() -> prover.findContact(right))).isEmpty();
      assertThat(prover.findContact(new Line(left, right))).isPresent();
    }
  }

  @Test
  void aLinkThatOnlySlidesIsNotTakenToBeClearOfWhatItsPaddingReaches() {
    Scene scene =
        Scene.empty(FETCH)
            .withObject(
                Fixtures.object("wall", new Shape.Plane(Vec3.UNIT_X, 0.5), Transform.IDENTITY))
            .withPadding(new Padding(Map.of("torso_lift_link", 0.4), Map.of()));
    Filters filters = new Filters(new CollisionModel(scene, ARM));

    assertThat(
            new MotionChecker(filters, Tolerances.exact(filters))
                .isFree(new double[8], new double[8]))
        .isFalse();
  }

  @Test
  void aHeldObjectTakesItsLinksPaddingAndScaleButNotAgainstTheRobot() {
    Transform hand = Scene.empty(FETCH).state().pose("gripper_link");
    SceneObject ball =
        Fixtures.object("ball", new Shape.Sphere(0.1), Transform.translation(new Vec3(0.15, 0, 0)));
    Scene scene =
        Scene.empty(FETCH)
            .withAttached(List.of(new AttachedObject("gripper_link", ball, Set.of())))
            .withObject(Fixtures.object("wall", new Shape.Plane(Vec3.UNIT_X, -0.4), hand));
    assertThat(Touch.findAll(scene)).isEmpty();

    List<Touch> touches =
        Touch.findAll(
            scene.withPadding(
                new Padding(Map.of("gripper_link", 0.06), Map.of("gripper_link", 2.0))));

    assertThat(touches).hasSize(1);
    Touch touch = touches.get(0);
    assertThat(List.of(touch.first(), touch.second())).containsExactly("ball", "wall");
    assertThat(touch.penetration().depth()).isCloseTo(0.01, within(1e-4));
    assertThat(touch.penetration().normal().distanceTo(Vec3.UNIT_X)).isLessThan(1e-3);
  }

  @Property(tries = 20, seed = "4", shrinking = ShrinkingMode.OFF)
  void blocksFillExactlyTheCellsAndAreFewer(@ForAll long seed) {
    Set<Cube> cells = cells(new SplittableRandom(seed));

    List<Block> blocks = Block.filling(voxels(cells));

    for (Cube cell : cells) {
      assertThat(blocks.stream().filter(block -> holds(block, cell.centre()))).hasSize(1);
    }
    assertThat(blocks.stream().mapToDouble(b -> 8 * b.half(0) * b.half(1) * b.half(2)).sum())
        .isEqualTo(cells.size());
    assertThat(blocks).hasSizeLessThan(cells.size() / 2);
  }

  private static boolean holds(Block block, Vec3 point) {
    return IntStream.range(0, 3)
        .allMatch(axis -> Math.abs(point.get(axis) - block.centre(axis)) < block.half(axis));
  }

  /** A slanting wall, a solid lump and some specks. */
  private static Set<Cube> cells(SplittableRandom random) {
    Set<Cube> cells = new LinkedHashSet<>();
    double slope = random.nextDouble(-1, 1);
    int corner = random.nextInt(-12, 6);
    for (int i = 0; i < 216; i++) {
      cells.add(new Cube(i % 24 - 12, (int) (slope * (i % 24 - 12)), i / 24, 0));
      cells.add(new Cube(corner + i % 6, 4 + i / 6 % 6, corner + i / 36, 0));
    }
    for (int i = 0; i < 30; i++) {
      cells.add(
          new Cube(random.nextInt(-15, 15), random.nextInt(-15, 15), random.nextInt(-15, 15), 0));
    }
    return cells;
  }

  private static Voxels voxels(Set<Cube> cells) {
    Voxels.Builder builder = new Voxels.Builder(CELL);
    cells.forEach(builder::add);
    return builder.build();
  }

  /** Nothing counts but the ball against an object named "it". */
  private static Scene ballAlone() {
    return Scene.empty(ODDITY)
        .withAllowedCollisions(
            new AllowedCollisions(
                Map.of(new AllowedCollisions.Pair(BALL.name(), "it"), false),
                ODDITY.links().stream().collect(Collectors.toMap(Link::name, link -> true))));
  }

  private static Vec3 centreOfBall(Scene scene) {
    return scene.state().pose(BALL.name()).apply(BALL.collision().get(0).pose().translation());
  }

  private static final class Line implements JointCurve {
    private final double[] from;
    private final double[] to;

    Line(double[] from, double[] to) {
      this.from = from;
      this.to = to;
    }

    @Override
    public int pieces() {
      return 1;
    }

    @Override
    public void enclose(double begin, double end, Stretch stretch) {
      for (int j = 0; j < from.length; j++) {
        double span = to[j] - from[j];
        stretch.set(j, from[j] + begin * span, from[j] + end * span, 0);
      }
    }
  }
}
