package rosjava.ert.planning.constraint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static rosjava.ert.planning.Fixtures.ODDITY;
import static rosjava.ert.planning.Fixtures.ODD_ARM;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import rosjava.ert.planning.Fixtures;
import rosjava.ert.planning.collision.proof.JointCurve;
import rosjava.ert.planning.collision.proof.Stretch;
import rosjava.ert.planning.constraint.OrientationRange.Parameterization;
import rosjava.ert.planning.geometry.PlacedShape;
import rosjava.ert.planning.geometry.Shape;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.geometry.Vec3;
import rosjava.ert.planning.kinematics.Anchor;
import rosjava.ert.planning.kinematics.Linkage;
import rosjava.ert.planning.kinematics.Rotations;
import rosjava.ert.planning.model.JointSpace;
import rosjava.ert.planning.model.RobotState;

class LinkConstraintTest {
  private static final Anchor ROOT = Anchor.of("link0");
  private static final Anchor TIP = Anchor.of("link6");
  private static final RobotState REST = RobotState.initial(ODDITY);

  private final SplittableRandom random = new SplittableRandom(1);

  private Transform anyPose() {
    return Transform.ofRpy(Fixtures.vector(random, 0.1), Fixtures.vector(random, Math.PI));
  }

  @ParameterizedTest
  @EnumSource(Parameterization.class)
  void eachAngleIsHeldToItsOwnTolerance(Parameterization kind) {
    for (int i = 0; i < 2000; i++) {
      Vec3 angles = Fixtures.vector(random, 1.5);
      Transform error =
          kind == Parameterization.ROTATION_VECTOR
              ? Transform.rotation(angles.normalized(), angles.length())
              : Transform.rotation(Vec3.UNIT_X, angles.x())
                  .compose(Transform.rotation(Vec3.UNIT_Y, angles.y()))
                  .compose(Transform.rotation(Vec3.UNIT_Z, angles.z()));
      Transform desired = anyPose();
      var range = new OrientationRange(TIP, ROOT.compose(desired), new Vec3(0.7, 1, 1.3), kind);
      assertThat(range.slack(desired.compose(error)) >= 0)
          .isEqualTo(
              Math.abs(angles.x()) <= 0.7
                  && Math.abs(angles.y()) <= 1
                  && Math.abs(angles.z()) <= 1.3);
    }
  }

  /** The proof rests on this: a move that is smaller than the slack breaks nothing. */
  @ParameterizedTest
  @EnumSource(Parameterization.class)
  void noTurnWithinTheSlackBreaksAnOrientation(Parameterization kind) {
    int tested = 0;
    for (int i = 0; i < 40_000; i++) {
      var range =
          new OrientationRange(
              TIP,
              ROOT,
              new Vec3(random.nextDouble(4), random.nextDouble(2), random.nextDouble(4)),
              kind);
      Transform pose = anyPose();
      double slack = Math.min(range.slack(pose), Math.PI);
      if (slack > 0) {
        tested++;
        assertThat(
                range.slack(
                    pose.compose(
                        Transform.rotation(Fixtures.vector(random, 1).normalized(), slack))))
            .isGreaterThan(-1e-9);
      }
    }
    assertThat(tested).isGreaterThan(1000);
  }

  @Test
  void aLinkageAgreesWithTheModelAndBoundsItsTravelInEitherDirection() {
    for (int i = 0; i < 2000; i++) {
      String base = "link" + random.nextInt(7);
      String tip = "link" + random.nextInt(7);
      Linkage linkage = new Linkage(REST, ODD_ARM, base, tip);
      double[] here = Fixtures.randomState(ODD_ARM, random);
      double[] reach = random.doubles(here.length, 0, 0.3).toArray();
      double[] there = new double[here.length];
      Arrays.setAll(there, j -> here[j] + (random.nextBoolean() ? reach[j] : -reach[j]));
      RobotState state = REST.with(ODD_ARM.jointNames(), there);
      Transform moved = state.pose(base).inverse().compose(state.pose(tip));
      Vec3 point = Fixtures.vector(random, 0.3);
      assertThat(linkage.place(there).apply(point).distanceTo(moved.apply(point)))
          .isLessThan(1e-12);
      Transform pose = linkage.place(here);
      assertThat(pose.apply(point).distanceTo(moved.apply(point)))
          .isLessThan(linkage.greatestTravel(pose.apply(point), reach) + 1e-12);
      assertThat(Rotations.angleBetween(pose, moved))
          .isLessThan(linkage.greatestTurn(reach) + 1e-12);
    }
  }

  @Test
  void aMeshCountsAsItsConvexHull() {
    Transform pose = anyPose();
    List<Vec3> lattice =
        IntStream.range(0, 125)
            .mapToObj(i -> pose.apply(new Vec3(i % 5 - 2, i / 5 % 5 - 2, i / 25 - 2)))
            .toList();
    Volume hull = ConvexHull.of(lattice);
    Volume box = Volume.of(new PlacedShape(new Shape.Box(4, 4, 4), pose));
    for (int i = 0; i < 500; i++) {
      Vec3 point = Fixtures.vector(random, 3);
      assertThat(hull.depth(point)).isCloseTo(box.depth(point), within(1e-9));
    }
    assertThat(
            Volume.of(new PlacedShape(Fixtures.bowl(1), Transform.IDENTITY))
                .depth(new Vec3(0, 0, 0.9)))
        .isCloseTo(0.1, within(1e-9));
    assertThatThrownBy(() -> ConvexHull.of(lattice.subList(0, 25))).hasMessageContaining("flat");
  }

  @Test
  void refusesRegionsThatWouldTakeForEver() {
    assertThatThrownBy(() -> ConvexHull.of(Collections.nCopies(5001, Vec3.ZERO)))
        .hasMessageContaining("5001 vertices");
    assertThatThrownBy(
            () ->
                PositionRegion.around(
                    TIP.compose(Transform.translation(new Vec3(1e9, 0, 0))), ROOT, 2e9))
        .hasMessageContaining("m from link6");
  }

  @Test
  void theProofFindsABreachOfATenthOfAMillimetreBetweenTwoRegions() {
    JointSpace space = new JointSpace(Fixtures.ARM);
    double[] far = new double[space.size()];
    Arrays.fill(far, 9);
    JointBox box = new JointBox(space, Arrays.stream(far).map(v -> -v).toArray(), far);
    RobotState state = RobotState.initial(Fixtures.FETCH);
    JointCurve rise =
        new JointCurve() {
          @Override
          public int pieces() {
            return 1;
          }

          @Override
          public void enclose(double from, double to, Stretch stretch) {
            stretch.set(0, 0.3 * from, 0.3 * to, 0);
          }
        };
    for (double gap : new double[] {-1e-4, 1e-4}) {
      List<PlacedShape> slabs =
          Stream.of(0.1234 - 0.5, 0.1234 + 0.5 + gap)
              .map(
                  z ->
                      new PlacedShape(
                          new Shape.Box(1, 1, 1), Transform.translation(new Vec3(0, 0, z))))
              .toList();
      var region =
          PositionRegion.of(
              Anchor.of("gripper_link"),
              Anchor.fixed(Fixtures.FETCH, state.pose("gripper_link")),
              slabs);
      var breach =
          new ConstraintProof(new ConstraintMeasures(state, Fixtures.ARM, List.of(region)), box)
              .findBreach(rise);
      assertThat(breach.isPresent()).isEqualTo(gap > 0);
      breach.ifPresent(
          found -> assertThat(0.3 * found.parameter()).isCloseTo(0.1234, within(1e-4)));
    }
  }
}
