package rosjava.ert.generator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the generated code does is tested where it is compiled, in the module {@code messages}. */
class GeneratorTest {
  @TempDir Path definitions;
  @TempDir Path out;

  @Test
  void rewritesOnlyWhatChangedAndRemovesWhatIsGone() throws IOException {
    generate("message Kept;int32 a;message Changed;int32 a;message Gone");
    FileTime longAgo = FileTime.fromMillis(0);
    Files.setLastModifiedTime(source("Kept"), longAgo);

    generate("message Kept;int32 a # a comment;message Changed;int32 other_name");

    assertThat(Files.getLastModifiedTime(source("Kept"))).isEqualTo(longAgo);
    assertThat(source("Changed")).content().contains("int otherName");
    assertThat(source("Gone")).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          int32 a                       | demo.fields:1: expected 'message'
          message A;int32               | demo.fields:2: expected a type and names
          message A;int32 a=b           | demo.fields:2: expected a name or NAME=integer
          message A;kinetic: int32 a    | demo.fields:2: unknown distribution 'kinetic'
          message A;---                 | demo.fields:2: no further part
          service A;int32 a;message B   | demo.fields:3: demo/AResponse is missing
          message A;Missing b           | 'demo/Missing b' has an unknown type
          message AGoal;action A;---;---| demo/AGoal is defined twice
          """)
  void namesWhatIsWrongWithADefinition(String lines, String complaint) {
    assertThatThrownBy(() -> generate(lines)).hasMessageContaining(complaint);
  }

  private void generate(String lines) throws IOException {
    Files.writeString(definitions.resolve("demo.fields"), lines.replace(';', '\n'));
    Generator.main(new String[] {out.toString(), definitions.toString(), "base"});
  }

  private Path source(String name) {
    return out.resolve("base/demo/" + name + ".java");
  }
}
