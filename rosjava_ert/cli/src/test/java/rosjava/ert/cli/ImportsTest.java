package rosjava.ert.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import rosjava.ert.cli.library.Imports;
import rosjava.ert.planning.experience.Entry;
import rosjava.ert.planning.model.RobotModel;

/** One motion in each form that {@code library import} takes, and as people save those. */
class ImportsTest {
  private static final RobotModel FETCH = new RobotOptions().load();
  private static final String JOINTS =
      "wrist_roll_joint,shoulder_pan_joint,shoulder_lift_joint,upperarm_roll_joint,"
          + "elbow_flex_joint,forearm_roll_joint,wrist_flex_joint";

  /** In the group's order, which the files do not keep to. */
  private static final List<double[]> MOTION =
      List.of(
          new double[] {1.125, 0, 0, 0, 0, 0, 2},
          new double[] {0.5, -0.75, 0, 0, 0, 0, 2},
          new double[] {-1, 0, 0, 1.5, 0, 0, 2});

  private static final String CSV =
      """
      time,%s
      0,2,1.125,0,0,0,0,0
      1,2,0.5,-0.75,0,0,0,0
      2,2,-1,0,0,1.5,0,0
      """
          .formatted(JOINTS);

  private static final String YAML =
      """
      joint_names: [%s]
      points:
        - positions: [2, 1.125, 0, 0, 0, 0, 0]
        - positions: [2, 0.5, -0.75, 0, 0, 0, 0]
        - positions: [2, -1, 0, 0, 1.5, 0, 0]
      """
          .formatted(JOINTS);

  /** The gripper happened to speak first, so the header does not fit the arm's rows. */
  private static final String ECHO =
      """
      %time,field.header.seq,field.header.stamp,field.header.frame_id,field.name0,field.position0
      11,1,10,,l_gripper_finger_joint,0.05
      12,1,11,,JOINTS,2,1.125,0,0,0,0,0,9,9,9,9,9,9,9
      13,2,12,,l_gripper_finger_joint,0.05
      14,2,13,,JOINTS,nan,0.5,-0.75,0,0,0,0,9,9,9,9,9,9,9
      15,3,14,,JOINTS,2,-1,0,0,1.5,0,0,9,9,9,9,9,9,9
      """
          .replace("JOINTS", JOINTS);

  @TempDir Path folder;

  private List<Entry> read(String text, Charset charset) throws IOException {
    Path file = Files.writeString(folder.resolve("top shelf.txt"), text, charset);
    return new Imports(() -> FETCH, null, null).read(file).entries();
  }

  private static String continental(String table) {
    return table.replace(',', ';').replaceAll("(\\d)\\.(\\d)", "$1,$2");
  }

  static Stream<Arguments> forms() {
    return Stream.of(
        arguments(CSV, UTF_8),
        arguments("\uFEFF" + CSV.replace("\n", "\r\n"), UTF_8),
        arguments(CSV.replace(',', '\t').replace('\n', '\r'), UTF_16),
        arguments(
            "Étagère; 5\" d'écart, shoulder_pan_joint\n\n" + continental(CSV) + ";;;\n\n",
            Charset.forName("windows-1252")),
        arguments("sep=;\n" + continental(CSV).replace("\n", ";\n;;\n"), UTF_16LE),
        arguments(continental(CSV).replaceAll("[^;\n]+", "\"$0\"").replace(';', ','), UTF_8),
        arguments("# " + CSV.replace(",", "   ").replace("0.5", "+5.0E-01") + "# end", UTF_8),
        arguments(CSV.toUpperCase(Locale.ROOT).replace('-', '\u2212').replace(",", " , "), UTF_8),
        arguments(
            CSV.replace("elbow_flex_joint", "elbow_flex_joint [deg]").replace("1.5", "85.94367"),
            UTF_8),
        arguments(ECHO, UTF_8),
        arguments("Recording\r\n" + continental(ECHO).replace("0,05", "0,05;;;;"), UTF_16),
        arguments(YAML, UTF_8),
        arguments("joint_trajectory:\n" + YAML.indent(2) + "---\n", UTF_16));
  }

  @ParameterizedTest
  @MethodSource("forms")
  void everyFormGivesTheSameMotion(String text, Charset charset) throws IOException {
    List<Entry> entries = read(text, charset);

    assertThat(entries).hasSize(1);
    Entry entry = entries.get(0);
    assertThat(List.of(entry.name(), entry.key().group(), entry.taught(), entry.path().size()))
        .isEqualTo(List.of("top shelf", "arm", true, 3));
    for (int i = 0; i < 3; i++) {
      assertThat(entry.path().point(i)).containsExactly(MOTION.get(i), within(1e-6));
    }
  }

  static Stream<Arguments> faults() {
    String exported = "robot: r\ngroup: g\njoint_names: [a]\npoints: [[0], [1]]\n---\n";
    return Stream.of(
        arguments("\n", ": the file is empty"),
        arguments("a,b\n1,2\n", ": found neither"),
        arguments(CSV.replace("0.5", "0,5"), ":3: the row has 9 cells and the header 8"),
        arguments(CSV.replace("0.5", ""), ":3: shoulder_pan_joint has no value"),
        arguments(CSV.replace("0.5", "NaN"), ":3: shoulder_pan_joint is 'NaN', not a number"),
        arguments(CSV.replace("0.5", "28.6"), ":3: shoulder_pan_joint is 28.6, outside its limits"),
        arguments(CSV.replace("time", "torso_lift_jiont"), ":1: the robot has no joint 'torso_"),
        arguments(CSV.replace("time", "elbow_flex_joint"), ":1: two columns are called elbow"),
        arguments(CSV.replace("elbow_flex_joint", "elbow_flex_joint (gon)"), ":1: the unit in"),
        arguments(CSV.replace("elbow_flex_joint", "x"), ": there is no position of elbow_flex"),
        arguments(ECHO.substring(0, ECHO.lastIndexOf(",1.5")), ":6: the row is cut short"),
        arguments(ECHO.replace(",2,-1,", ",2..,-1,"), ":6: the position '2..' is not a number"),
        arguments(ECHO.replace(",2,-1,", ",none,-1,"), ":6: the row is cut short or spoilt"),
        arguments(YAML.replace("0.5, ", ""), ":4: expected 7 finite positions"),
        arguments(YAML.replace("0.5", "28.6"), ":4: shoulder_pan_joint is 28.6"),
        arguments(YAML.replace("elbow", "elbo"), ":1: the robot has no joint 'elbo_flex_joint'"),
        arguments(YAML + "---\n" + YAML, ":7: a second motion begins here"),
        arguments(exported + exported.replace("[0]", "[0, 1]"), ":6: point 1 has 1 values, not 2"),
        arguments("wins: -1\n" + exported, ":1: wins is -1"));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void aFaultNamesTheFileTheLineAndTheCause(String text, String message) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> read(text, UTF_8))
        .withMessageContaining("top shelf.txt" + message);
  }

  @Test
  void aMotionOfTheArmAloneServesBothGroupsAndOneWithTheTorsoOnlyTheLarger() throws IOException {
    String table = CSV.replace("time", "torso_lift_joint (mm)");
    assertThat(read(table, UTF_8))
        .extracting(entry -> entry.key().group())
        .containsExactly("arm", "arm_with_torso");
    assertThat(read(table.replace("\n2,", "\n200,"), UTF_8))
        .extracting(entry -> entry.key().group())
        .containsExactly("arm_with_torso");
  }
}
