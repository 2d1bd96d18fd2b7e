package rosjava.ert.cli.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.lifecycle.AfterContainer;
import net.jqwik.api.lifecycle.BeforeContainer;
import org.slf4j.LoggerFactory;

/** The quick fuzzer: the same few thousand edits of each parser's seeds on every run. */
class FuzzTest {
  private static final Logger LOG = (Logger) LoggerFactory.getLogger("rosjava.ert");

  private static final Map<Parser, List<byte[]>> SEEDS = new EnumMap<>(Parser.class);

  private static final List<String> TROUBLE =
      List.of(
          "",
          "0",
          "-1",
          "9",
          "e308",
          "e-320",
          "nan",
          ",",
          " ",
          "\n",
          "[",
          "{",
          "<",
          "&",
          "*up",
          "\"",
          "\\U",
          "\0",
          "\0\0\0\0",
          "\177ï",
          "ðÿ",
          "ÿÿÿÿ");

  /** Puts text, one character a byte, in place of some bytes. */
  record Edit(int place, int removed, String inserted) {
    String applyTo(String bytes) {
      int from = place % (bytes.length() + 1);
      int to = from + (removed < 0 ? inserted.length() : removed);
      return bytes.substring(0, from) + inserted + bytes.substring(Math.min(to, bytes.length()));
    }
  }

  @BeforeContainer
  static void silenceWarnings() {
    LOG.setLevel(Level.ERROR);
  }

  @AfterContainer
  static void restoreWarnings() {
    LOG.setLevel(null);
  }

  /** Edits of a seed that is itself refused would test little. */
  @Example
  void goodInputIsAccepted() {
    for (Parser parser : Parser.values()) {
      List<byte[]> seeds = parser.seeds.get();
      // The last of these is a fault.
      int good = parser == Parser.XMLRPC ? seeds.size() - 1 : seeds.size();
      assertThat(seeds.subList(0, good)).as(parser.name()).isNotEmpty().allMatch(parser.accepts);
    }
  }

  @Property(tries = 5000, seed = "1")
  void editedInputIsAcceptedOrDulyRefused(
      @ForAll Parser parser, @ForAll int seed, @ForAll("edits") List<Edit> edits) {
    List<byte[]> seeds = SEEDS.computeIfAbsent(parser, each -> each.seeds.get());
    String bytes = new String(seeds.get(Math.floorMod(seed, seeds.size())), ISO_8859_1);
    for (Edit edit : edits) {
      bytes = edit.applyTo(bytes);
    }
    byte[] input = bytes.getBytes(ISO_8859_1);
    assertThatCode(() -> parser.accepts.test(input)).doesNotThrowAnyException();
  }

  @Provide
  Arbitrary<List<Edit>> edits() {
    return Combinators.combine(
            Arbitraries.integers().between(0, 1 << 20),
            Arbitraries.of(-1, -1, -1, 0, 1, 2, 40),
            Arbitraries.oneOf(
                Arbitraries.of(TROUBLE),
                Arbitraries.strings().withCharRange('\0', 'ÿ').ofLength(1)))
        .as(Edit::new)
        .list()
        .ofMinSize(1)
        .ofMaxSize(3);
  }
}
