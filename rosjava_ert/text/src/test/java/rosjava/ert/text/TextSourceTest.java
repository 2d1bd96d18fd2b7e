package rosjava.ert.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextSourceTest {
  private static final String TEXT = "id: café # “5 €”…\n";

  private static String decode(byte[] bytes) {
    return TextSource.decode(Path.of("f"), bytes).text();
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void readsUnicodeWithOrWithoutAMark(Charset charset) {
    assertThat(decode(TEXT.getBytes(charset))).isEqualTo(TEXT);
    assertThat(decode(("\uFEFF" + TEXT).getBytes(charset))).isEqualTo(TEXT);
  }

  @ParameterizedTest
  @CsvSource({
    "windows-1252, 'id: café # “5 €”…'",
    "windows-1252, <?xml version='1.0' encoding='UTF-8'?><é/>",
    "windows-1251, <?xml version='1.0' encoding='windows-1251'?><кран/>",
    "UTF-8, <?xml version='1.0' encoding='ISO-8859-1'?><é/>",
    "UTF-8, é \uFFFD"
  })
  void takesADeclaredCodePageOnlyForWhatIsNotUtf8(Charset charset, String text) {
    assertThat(decode(text.getBytes(charset))).isEqualTo(text);
  }

  @Test
  void aStrayByteSpoilsNoOtherLetter() {
    assertThat(decode(new byte[] {(byte) 0xC3, (byte) 0xA9, (byte) 0xE9, 'e'})).isEqualTo("éée");
  }

  @Test
  void refusesWhatAShellAppendedInAnotherEncoding() {
    String appended = "a: 1\r\n" + new String("b: 2".getBytes(UTF_16LE), ISO_8859_1);
    assertThatThrownBy(() -> decode(appended.getBytes(UTF_8)))
        .hasMessageContainingAll("f:2: ", "mixes two encodings");
  }

  @Test
  void refusesUtf16ThatIsCutShort() {
    assertThatThrownBy(() -> decode(Arrays.copyOf("a\rb\nc".getBytes(UTF_16LE), 9)))
        .hasMessageStartingWith("f:3: broken UTF-16LE");
  }
}
