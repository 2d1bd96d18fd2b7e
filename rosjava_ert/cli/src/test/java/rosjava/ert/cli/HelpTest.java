package rosjava.ert.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;

/** Holds every command, however deeply nested, to one standard of help. */
class HelpTest {
  private static final Pattern WORD = Pattern.compile("\"[^\"]*\"|'[^']*'|\\S+");

  static Stream<String> commands() {
    return withDescendants(ErtCommand.commandLine())
        .map(each -> each.getCommandSpec().qualifiedName());
  }

  private static Stream<CommandLine> withDescendants(CommandLine command) {
    return Stream.concat(
        Stream.of(command),
        command.getSubcommands().values().stream().distinct().flatMap(HelpTest::withDescendants));
  }

  /** What follows {@code ert} on a line, up to a comment or a redirection. */
  private static String[] arguments(String line) {
    return WORD.matcher(line)
        .results()
        .map(word -> word.group())
        .takeWhile(word -> !word.matches("[#|>].*"))
        .map(word -> word.replaceAll("^[\"']|[\"']$", ""))
        .skip(1)
        .toArray(String[]::new);
  }

  @ParameterizedTest
  @MethodSource("commands")
  void showsExamplesThatParse(String name) {
    var out = new StringWriter();
    int code =
        ErtCommand.commandLine().setOut(new PrintWriter(out)).execute(arguments(name + " --help"));

    assertThat(code).isEqualTo(ErtCommand.DONE);
    List<String> examples =
        out.toString()
            .lines()
            .dropWhile(line -> !line.matches("Examples?:"))
            .filter(line -> line.startsWith("  ert "))
            .toList();
    assertThat(examples).as("the examples in:%n%s", out).anyMatch(line -> line.contains(name));
    examples.forEach(line -> ErtCommand.commandLine().parseArgs(arguments(line)));
  }

  @ParameterizedTest
  @MethodSource("commands")
  void describesItselfAndEachArgument(String name) {
    var spec =
        withDescendants(ErtCommand.commandLine())
            .map(CommandLine::getCommandSpec)
            .filter(each -> each.qualifiedName().equals(name))
            .findFirst()
            .orElseThrow();

    assertThat(spec.usageMessage().description()).isNotEmpty();
    if (spec.parent() != null) {
      assertThat(spec.usageMessage().description())
          .as("a description of its own, not an inherited one")
          .isNotEqualTo(spec.parent().usageMessage().description());
    }
    assertThat(spec.args())
        .filteredOn(each -> !each.hidden())
        .allSatisfy(each -> assertThat(each.description()).isNotEmpty());
  }
}
