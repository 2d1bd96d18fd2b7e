package rosjava.ert.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What is public must work for ever, so nothing becomes public, or stops being so, by accident. */
class PublicApiTest {
  private static final String API = "rosjava.ert.api";

  /** Lines may be added to the file, and never changed or removed. */
  @Test
  void isExactlyWhatIsListed() throws IOException {
    List<String> found =
        new ClassFileImporter()
            .importPackages(API).stream()
                .map(JavaClass::reflect)
                .filter(type -> Modifier.isPublic(type.getModifiers()))
                .flatMap(PublicApiTest::signatures)
                .map(line -> line.replaceAll("public |java\\.lang\\.|rosjava\\.ert\\.api\\.", ""))
                .toList();

    assertThat(found)
        .noneMatch(line -> line.contains("rosjava."))
        .containsExactlyInAnyOrderElementsOf(
            Files.readAllLines(ErtCommand.root().resolve("rosjava_ert/planning/public-api.txt")));
  }

  private static Stream<String> signatures(Class<?> type) {
    return Stream.of(
            Stream.of(type.toGenericString().replace("sealed ", "")),
            Stream.of(type.getGenericInterfaces())
                .map(each -> type.getName() + " implements " + each.getTypeName()),
            Stream.of(type.getConstructors()).map(each -> each.toGenericString()),
            Stream.of(type.getFields()).map(each -> each.toGenericString()),
            Stream.of(type.getDeclaredMethods())
                .filter(each -> Modifier.isPublic(each.getModifiers()))
                .map(each -> each.toGenericString()))
        .flatMap(lines -> lines);
  }

  @ParameterizedTest
  @ValueSource(strings = {"planning", "kernels", "text"})
  void everyOtherPackageThatADependentSeesSaysThatItIsInternal(String module) throws IOException {
    Path sources =
        ErtCommand.root().resolve("rosjava_ert/" + module + "/src/main/java/rosjava/ert/" + module);
    try (Stream<Path> paths = Files.walk(sources)) {
      assertThat(paths.filter(Files::isDirectory))
          .allSatisfy(
              folder ->
                  assertThat(folder.resolve("package-info.java")).content().contains("Internal"));
    }
  }
}
