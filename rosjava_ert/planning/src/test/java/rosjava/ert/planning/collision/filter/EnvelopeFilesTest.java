package rosjava.ert.planning.collision.filter;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rosjava.ert.planning.Fixtures;

class EnvelopeFilesTest {
  @TempDir private Path folder;

  @Test
  void derivesOnceForEachMesh() {
    assertThat(load(folder, 0.1, 1)).containsExactly(1, 2);
    assertThat(load(folder, 0.1, 5)).containsExactly(1, 2);
    assertThat(load(folder, 0.2, 5)).containsExactly(5, 2);
  }

  @Test
  void derivesAgainWhereTheFileIsDamaged() throws IOException {
    load(folder, 0.1, 1);
    try (Stream<Path> files = Files.list(folder)) {
      Path file = files.findFirst().orElseThrow();
      byte[] bytes = Files.readAllBytes(file);
      bytes[3]++;
      Files.write(file, bytes);
      assertThat(load(folder, 0.1, 5)).containsExactly(5, 2);
      Files.write(file, new byte[3]);
      assertThat(load(folder, 0.1, 7)).containsExactly(7, 2);
    }
  }

  @Test
  void doesWithoutAFolderThatCannotBeMade() throws IOException {
    assertThat(load(Files.createFile(folder.resolve("file")).resolve("cache"), 0.1, 1))
        .containsExactly(1, 2);
  }

  private static double[] load(Path folder, double radius, double derived) {
    return EnvelopeFiles.load(folder, Fixtures.bowl(radius), () -> new double[] {derived, 2});
  }
}
