package rosjava.ert.cli.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import rosjava.ert.ros.testing.Child;
import rosjava.ert.ros.testing.RosShell;

/**
 * Follows tutorials in this clone, with a home folder of its own. It saves each Python block, types
 * each shell block, and expects each text block from the command before it.
 *
 * <p>It installs nothing and opens no window. It also starts only one node: roslaunch reads any
 * later launch, which must come to a move_group, but does not run it.
 */
final class Reader {
  /** A number, or the id of an experience. */
  private static final String VARYING = "([\\d.]+|'\\p{XDigit}{16}')";

  private final RosShell shell;
  private final Path home;

  /** What the tutorials say to type in every terminal. */
  private String profile = "";

  private String output = "";

  Reader(RosShell shell, Path home) {
    this.shell = shell;
    this.home = home;
    String cache = System.getProperty("user.home") + "/.cache";
    shell.export("XDG_CACHE_HOME", System.getenv().getOrDefault("XDG_CACHE_HOME", cache));
    shell.export("HOME", home.toString());
  }

  /** Does the blocks in turn, and returns what the last command printed. */
  String follow(List<Page.Block> blocks) throws IOException {
    for (Page.Block block : blocks) {
      String code = block.code();
      switch (block.language()) {
        case "sh" -> enter(code);
        case "text" -> code.lines().forEach(this::expect);
        case "python" -> save(block.before().replaceFirst("(?s).*as `~/(.*?)`.*", "$1"), code);
        case "xml" -> {
          save("robot.launch", "<launch>" + code + "</launch>");
          enter("roslaunch ~/robot.launch");
        }
        default -> throw new AssertionError("a reader cannot tell what to do with " + code);
      }
    }
    return output;
  }

  /** Runs commands that must succeed, and returns what they print. */
  String type(String commands) throws IOException {
    output = start(commands).awaitSuccess();
    return output;
  }

  private void enter(String commands) throws IOException {
    if (commands.startsWith("export")) {
      profile += commands;
    } else if (commands.contains("demo.launch")) {
      output = start(commands.strip() + " rviz:=false").awaitOutput("drag the marker").output();
    } else if (commands.startsWith("roslaunch")) {
      assertThat(type(commands.strip() + " --nodes")).contains("/move_group");
    } else if (!commands.startsWith("sudo apt")) {
      type(commands);
    }
  }

  private Child start(String commands) throws IOException {
    return shell.start("bash", "-ec", "cd \"$0\"\n" + profile + commands, Page.ROOT.toString());
  }

  private void save(String name, String text) throws IOException {
    Files.writeString(home.resolve(name), text);
  }

  private void expect(String line) {
    assertThat(output)
        .containsPattern(
            Arrays.stream(line.split(" +"))
                .map(word -> word.matches(VARYING) ? VARYING : Pattern.quote(word))
                .collect(Collectors.joining(" +")));
  }
}
