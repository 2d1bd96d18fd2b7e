package rosjava.ert.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Numbers, misspellings and the cells of a CSV file. */
class WordsTest {
  @ParameterizedTest
  @ValueSource(
      strings = {"-.125", "-0.1250", "-125E-3", "-0,125", "\u22120.125", "\u00A0-1,25e-01 "})
  void readsEverySpellingOfANumber(String text) {
    assertThat(Numbers.parse(text)).isEqualTo(-0.125);
    assertThat(Numbers.exact(text)).isEqualByComparingTo("-0.125");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        ".",
        "1.5f",
        "0x10",
        "NaN",
        "Infinity",
        "1e999",
        "1,2,3",
        "1.234,5",
        "1 000",
        "5%",
        "2 m"
      })
  void refusesAnythingElse(String text) {
    assertThatThrownBy(() -> Numbers.parse(text)).hasMessageStartingWith("'" + text + "' is");
    assertThat(Numbers.finiteOrNaN(text)).isNaN();
  }

  @Test
  void doesNotGuessAtAThousandsSeparator() {
    assertThatThrownBy(() -> Numbers.parse("1,571"))
        .hasMessage("'1,571' is ambiguous; write 1.571 or 1571");
  }

  @ParameterizedTest
  @CsvSource({
    "COLLISION, collision",
    "colission, collision",
    "lnik, link",
    "line_x,",
    "collision_checking,"
  })
  void findsTheWordThatWasMeant(String word, String meant) {
    assertThat(Spelling.nearest(word, List.of("link", "collision")).orElse(null)).isEqualTo(meant);
  }

  @Test
  void noCellBecomesAFormula() {
    assertThat(Csv.row(List.of("=1+1", " @a", "-x", "\t+a", "a;=b", "-0.5", "a-b", "", "x,\"y\"")))
        .isEqualTo("'=1+1,' @a,'-x,\t'+a,a;'=b,-0.5,a-b,,\"x,\"\"y\"\"\"");
  }
}
