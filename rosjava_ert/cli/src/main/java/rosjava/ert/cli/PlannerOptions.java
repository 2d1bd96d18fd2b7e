package rosjava.ert.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;
import rosjava.ert.planning.experience.ExperienceLibrary;
import rosjava.ert.planning.problem.PlanRequest;
import rosjava.ert.planning.problem.PlannerId;
import rosjava.ert.planning.settings.EffortLevel;
import rosjava.ert.planning.settings.PlannerSettings;

/** The options that say how to plan. */
final class PlannerOptions {
  enum Preset {
    PAPER
  }

  @Option(
      names = "--library",
      paramLabel = "FILE",
      description = "The experience library, created if absent. Default: an empty one in memory.")
  private @Nullable Path library;

  @Option(
      names = "--planner",
      paramLabel = "ID",
      converter = PlannerConverter.class,
      description =
          "ERTConnect, ERT, RRTConnect, Lightning, Thunder, PTP, LIN or CIRC."
              + " Default: the request's, else ERTConnect.")
  private @Nullable PlannerId planner;

  @Option(
      names = "--effort",
      paramLabel = "LEVEL",
      converter = EffortConverter.class,
      description =
          "How hard to work for a quick, wide motion: first, balanced or best. Default: balanced.")
  private @Nullable EffortLevel effort;

  @Option(
      names = "--clearance",
      paramLabel = "METRES",
      description = "The room to keep from obstacles wherever there is room. Default: 0.015.")
  private @Nullable Double clearance;

  @Option(names = "--no-scratch", description = "Do not race RRT-Connect against experience.")
  private boolean noScratch;

  @Option(
      names = "--preset",
      paramLabel = "paper",
      description = "Turn off each of our departures from the published algorithms.")
  private @Nullable Preset preset;

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      converter = TimeoutConverter.class,
      description = "The time limit of a plan. Default: the request's allowed_planning_time.")
  private @Nullable Duration timeout;

  @Option(names = "--seed", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
  private long seed = PlannerSettings.DEFAULT.seed();

  @Option(
      names = "--threads",
      paramLabel = "N",
      description =
          "With 1, all work is done on one thread, with the same result. Default: ${DEFAULT-VALUE}.")
  private int threads = PlannerSettings.DEFAULT.threads();

  PlannerSettings settings() {
    if (preset == Preset.PAPER && (effort != null || clearance != null)) {
      throw new IllegalArgumentException(
          "--preset paper only shortens and times a path, so it takes neither --effort nor --clearance");
    }
    if (effort == EffortLevel.FIRST && clearance != null && clearance > 0) {
      throw new IllegalArgumentException(
          "--effort first does not widen a motion, so it cannot keep a --clearance; choose balanced or best");
    }
    return PlannerSettings.DEFAULT
        .withEffort(Objects.requireNonNullElse(effort, PlannerSettings.DEFAULT.effort()))
        .withClearance(Objects.requireNonNullElse(clearance, PlannerSettings.DEFAULT.clearance()))
        .withThreads(threads)
        .withSeed(seed)
        .withScratch(!noScratch)
        .withPaper(preset == Preset.PAPER);
  }

  ExperienceLibrary openLibrary() {
    if (library != null && Files.isDirectory(library)) {
      throw new IllegalArgumentException("--library " + library + " is a folder; name a file");
    }
    return library == null ? ExperienceLibrary.inMemory() : ExperienceLibrary.open(library);
  }

  /** The request with the planner and the time limit that the options give. */
  PlanRequest applyTo(PlanRequest request) {
    return request.withSearch(
        Objects.requireNonNullElse(planner, request.planner()),
        Objects.requireNonNullElse(timeout, request.timeout()));
  }

  static final class PlannerConverter implements ITypeConverter<PlannerId> {
    @Override
    public PlannerId convert(String label) {
      return PlannerId.named(label)
          .orElseThrow(
              () ->
                  new TypeConversionException(
                      "the planner '%s' is not available; choose from %s"
                          .formatted(
                              label,
                              Arrays.stream(PlannerId.values()).map(PlannerId::label).toList())));
    }
  }

  static final class EffortConverter implements ITypeConverter<EffortLevel> {
    @Override
    public EffortLevel convert(String label) {
      try {
        return EffortLevel.named(label);
      } catch (IllegalArgumentException e) {
        throw new TypeConversionException(e.getMessage());
      }
    }
  }

  static final class TimeoutConverter implements ITypeConverter<Duration> {
    private static final long LONGEST_SECONDS = Duration.ofDays(1).toSeconds();

    @Override
    public Duration convert(String text) {
      double seconds;
      try {
        seconds = Double.parseDouble(text);
      } catch (NumberFormatException e) {
        seconds = Double.NaN;
      }
      if (!(seconds > 0 && seconds <= LONGEST_SECONDS)) {
        throw new TypeConversionException(
            "'" + text + "' is not a number of seconds above 0 and up to " + LONGEST_SECONDS);
      }
      return Duration.ofNanos(Math.round(seconds * 1e9));
    }
  }
}
