package rosjava.ert.planning.description;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rosjava.ert.planning.model.RobotModel;

class DescriptionLimitsTest {
  @TempDir private Path folder;

  @Test
  void aRobotMayHaveAMillionTriangles() throws IOException {
    String faces =
        IntStream.range(0, 10_000)
            .mapToObj(i -> "v " + i + " 1 1\nf 1 2 " + (i + 3) + "\n")
            .collect(Collectors.joining());
    Files.writeString(folder.resolve("fan.obj"), "v 0 0 0\nv 1 0 0\n" + faces);

    assertThat(robotOf(100).links().get(0).collision()).hasSize(100);
    assertThatThrownBy(() -> robotOf(101)).hasMessageContaining("1000000 triangles for a robot");
  }

  @Test
  void aListInADaeMayHaveSixMillionNumbers() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("long.dae"),
            "<COLLADA><library_visual_scenes><visual_scene id='v'><node><matrix>"
                + "0 ".repeat(6_000_001)
                + "</matrix></node></visual_scene></library_visual_scenes>"
                + "<scene><instance_visual_scene url='#v'/></scene></COLLADA>");

    assertThatThrownBy(() -> MeshFiles.read(file)).hasMessageContaining("limit of 6000000 numbers");
  }

  private RobotModel robotOf(int fans) throws IOException {
    String fan =
        "<collision><geometry><mesh filename='%s'/></geometry></collision>"
            .formatted(folder.resolve("fan.obj").toUri());
    String urdf = "<robot name='r'><link name='a'>" + fan.repeat(fans) + "</link></robot>";
    return RobotLoader.load(
        Files.writeString(folder.resolve("r.urdf"), urdf),
        Files.writeString(folder.resolve("r.srdf"), "<robot name='r'/>"),
        null,
        PackagePath.EMPTY);
  }
}
