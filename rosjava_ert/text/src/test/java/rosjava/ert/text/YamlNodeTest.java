package rosjava.ert.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class YamlNodeTest {
  private static Object read(String text) {
    return YamlNode.parse(TextSource.of("f", text)).plain();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a: [007, no]",
        "a:\u00A0\n\u00A0\u00A0- 007\n  - no",
        "%YAML 1.1\r\n---\r\na:\r\n\r\n- 007\r\n- 'no'\r\n...\r\n---\r\n",
        "# title\ra: [007, !!str no]\r---\r---",
        "{\"a\": [\"007\", \"no\"]}",
        "<<: [{a: [007, no]}, {a: other}]"
      })
  void everyLayoutGivesTheSameText(String text) {
    assertThat(read(text)).isEqualTo(Map.of("a", List.of("007", "no")));
  }

  @Test
  void aKeyOfItsOwnBeatsAMergedOne() {
    assertThat(read("- &d {a: 1, b: 2}\n- {a: 3, <<: *d}"))
        .isEqualTo(List.of(Map.of("a", "1", "b", "2"), Map.of("a", "3", "b", "2")));
  }

  @Test
  void aliasesMayBeManyAndLinesLong() {
    assertThat((List<?>) read("[&a 1" + ", *a".repeat(50_000) + "]")).hasSize(50_001);
  }

  @Test
  void depthCountsThroughAliases() {
    String nest = "[".repeat(40) + "%s" + "]".repeat(40);
    assertThatThrownBy(() -> read("a: &a " + nest.formatted(1) + "\nb: " + nest.formatted("*a")))
        .hasMessage("f:2: nested deeper than the limit of 64");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          a: 1;b: 2;a: 3       | f:3: the key 'a' is given twice
          a: &a [*a]           | f:1: no complete value above has the anchor &a
          a: 1;b: !degrees 90  | f:2: the tag !degrees is not supported
          a: !!java.io.File x  | f:1: the tag !!java.io.File is not supported
          [a]: 1               | f:1: a key must be a single word
          a:;\tb: 1            | f:2: bad YAML: found character '\\t(TAB)'
          a: [1,;;b: 2         | while parsing a flow sequence from line 1
          a: 1;b: x\1x         | f:2: the character U+0001 is not allowed
          a: "\\UFFFFFFFF"     | f:1: bad YAML
          """)
  void namesFileLineAndCause(String lines, String complaint) {
    assertThatThrownBy(() -> read(lines.replace(';', '\n')))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(complaint);
  }
}
