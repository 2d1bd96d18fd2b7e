package rosjava.ert.cli.fuzz;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;

/**
 * {@code scripts/measure fuzz FOLDER SECONDS [PARSER...]}: runs Jazzer, which is guided by
 * coverage, on one parser after another. Each gets a folder with its log, its corpus, on which a
 * later run builds, and a file for each finding. Exits with 1 if there are any.
 */
public final class Fuzz {
  private static final String PARSER_PROPERTY = "ert.fuzz";
  private static final String GUIDING = "rosjava.ert.**:org.yaml.**";
  private static final Pattern DONE = Pattern.compile("Done (\\d+) runs in (\\d+) second");

  private static Parser parser;

  private Fuzz() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    if (args.length < 2) {
      System.err.println("usage: fuzz FOLDER SECONDS [any of " + List.of(Parser.values()) + "]");
      System.exit(2);
    }
    List<Parser> named =
        Arrays.stream(args).skip(2).map(a -> Parser.valueOf(a.toUpperCase(Locale.ROOT))).toList();
    boolean clean = true;
    for (Parser each : named.isEmpty() ? List.of(Parser.values()) : named) {
      Path folder = Path.of(args[0], each.name().toLowerCase(Locale.ROOT)).toAbsolutePath();
      clean &= run(each, folder, Integer.parseInt(args[1]));
    }
    System.exit(clean ? 0 : 1);
  }

  private static boolean run(Parser target, Path folder, int seconds)
      throws IOException, InterruptedException {
    Path corpus = Files.createDirectories(folder.resolve("corpus"));
    List<byte[]> seeds = target.seeds.get();
    for (int i = 0; i < seeds.size(); i++) {
      Files.write(corpus.resolve("seed" + i), seeds.get(i));
    }
    Path findings = Files.createTempDirectory(folder, "findings");
    Path log = folder.resolve("log.txt");
    int exitCode =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx256m",
                "-XX:+UseSerialGC",
                "-Dio.netty.noUnsafe=true", // Jazzer fails on Netty's probing of Unsafe.
                "-XX:-OmitStackTraceInFastThrow",
                "-D" + PARSER_PROPERTY + "=" + target,
                "-cp",
                System.getProperty("java.class.path"),
                "com.code_intelligence.jazzer.Jazzer",
                "--target_class=" + Fuzz.class.getName(),
                "--instrumentation_includes=" + GUIDING,
                "--custom_hook_includes=" + GUIDING,
                // It would steer inputs towards addresses on the network.
                "--disabled_hooks=com.code_intelligence.jazzer.sanitizers.XmlParserSsrfGuidance",
                "--keep_going=100",
                "--reproducer_path=" + folder,
                "-artifact_prefix=" + findings + "/",
                "-max_total_time=" + seconds,
                "-max_len=8192",
                "-timeout=60",
                "-report_slow_units=60",
                corpus.toString())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start()
            .waitFor();
    long found;
    try (Stream<Path> files = Files.list(findings)) {
      found = files.count();
    }
    Matcher done = DONE.matcher(new String(Files.readAllBytes(log), StandardCharsets.ISO_8859_1));
    String runs = done.find() ? done.group(1) + " runs in " + done.group(2) + " s" : "ended early";
    System.out.println(target + ": " + runs + ", " + found + " findings; see " + log);
    return exitCode == 0 && found == 0;
  }

  /** Called by Jazzer, once. Loading the classes here keeps it out of the time allowed. */
  public static void fuzzerInitialize() {
    ((Logger) LoggerFactory.getLogger(Logger.ROOT_LOGGER_NAME)).setLevel(Level.OFF);
    parser = Parser.valueOf(System.getProperty(PARSER_PROPERTY));
    parser.seeds.get().forEach(parser.accepts::test);
  }

  /** Called by Jazzer with each input. */
  public static void fuzzerTestOneInput(byte[] input) {
    parser.accepts.test(input);
  }
}
