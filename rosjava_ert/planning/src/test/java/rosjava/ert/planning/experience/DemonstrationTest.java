package rosjava.ert.planning.experience;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static rosjava.ert.planning.experience.Arm.at;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import rosjava.ert.planning.model.Group;
import rosjava.ert.planning.model.JointPath;
import rosjava.ert.planning.model.JointSpace;

class DemonstrationTest {
  private static final Arm ARM = Arm.of("robot", 3);
  private static final Group WRIST = new Group("wrist", ARM.group().joints().subList(1, 3));

  private final Demonstration shown = new Demonstration(ARM.robot(), List.of(ARM.group(), WRIST));
  private final Random random = new Random(1);

  /** Reports as encoders do: with noise, and with the continuous joint wrapped. */
  private void move(double[] from, double[] to, int samples, double noise) {
    for (int i = 0; i < samples; i++) {
      double[] point = new double[3];
      for (int j = 0; j < 3; j++) {
        point[j] = from[j] + (to[j] - from[j]) * i / samples + noise * random.nextGaussian();
      }
      point[1] = JointSpace.wrap(point[1]);
      report(point);
    }
  }

  private void report(double... point) {
    shown.report(ARM.group().jointNames(), Arrays.stream(point).boxed().toList());
  }

  private static double distance(double[] a, double[] b) {
    return Math.sqrt(IntStream.range(0, 3).mapToDouble(j -> Math.pow(a[j] - b[j], 2)).sum());
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.003, 0.02})
  void noisePausesAndAGlitchGoAndTheCornersStay(double noise) {
    double[][] corners = {at(0, 2, 0), at(1, 4, 0), at(1, 4, 1.5), at(-1, 4, 1)};
    for (int i = 0; i < corners.length; i++) {
      move(corners[i], corners[i], 200, noise);
      report(5, 0, 5);
      move(corners[i], corners[i], 200, noise);
      move(corners[i], corners[Math.min(i + 1, corners.length - 1)], 150, noise);
    }

    JointPath path = shown.entries("shelf", true).get(0).path();

    assertThat(path.size()).isBetween(4, 6);
    assertThat(distance(path.point(0), corners[0])).isLessThan(0.04);
    assertThat(distance(path.reversed().point(0), corners[3])).isLessThan(0.04);
    for (double[] corner : corners) {
      assertThat(path.points()).anyMatch(point -> distance(point, corner) < 0.04);
    }
  }

  @Test
  void waypointsThatLieApartStayAsTheyAre() {
    double[][] waypoints = {at(0, 0, 0), at(0.3, 0, 0), at(0.3, 0.3, 0), at(0, 1, 2)};
    Arrays.stream(waypoints).forEach(this::report);
    assertThat(shown.entries("few", true).get(0).path()).isEqualTo(ARM.path(waypoints));
  }

  @Test
  void reportsOfSomeJointsAreMergedAndBadValuesSkipped() {
    shown.report(List.of("j2", "wheel"), List.of(1.0, 7.0));
    shown.report(List.of("j1", "j0"), List.of(0.0, 0.0));
    shown.report(List.of("j0", "j1"), List.of(2.0, Double.NaN));
    assertThat(shown.entries("parts", true))
        .extracting(Entry::path)
        .containsExactly(ARM.path(at(0, 0, 1), at(2, 0, 1)));
  }

  @Test
  void itServesEachGroupThatMakesTheWholeMotion() {
    move(at(0, 0, 0), at(0, 1, 1), 50, 0.003);
    assertThat(shown.entries("twist", true))
        .allMatch(entry -> entry.taught() && entry.name().equals("twist"))
        .extracting(entry -> entry.key().group())
        .containsExactly("arm", "wrist");
    move(at(0, 1, 1), at(1, 1, 1), 50, 0.003);
    assertThat(shown.entries("swing", true))
        .extracting(e -> e.key().group())
        .containsExactly("arm");
  }

  @Test
  void oneThatTeachesNothingSaysWhy() {
    shown.report(List.of("j0", "j1"), List.of(0.0, 0.0));
    assertRefused("no position of j2");
    move(at(0, 0, 0), at(0, 0, 0), 300, 0.005);
    assertRefused("'arm' hardly moves");
    move(at(0, 0, 0), at(1, 0, 0), 100, 0.005);
    move(at(1, 0, 0), at(0, 0, 0), 100, 0.005);
    assertRefused("show one way only");
  }

  private void assertRefused(String cause) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> shown.entries("nothing", true))
        .withMessageContaining(cause);
  }
}
