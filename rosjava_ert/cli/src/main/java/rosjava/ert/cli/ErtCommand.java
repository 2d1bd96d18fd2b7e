package rosjava.ert.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.slf4j.LoggerFactory;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/**
 * The main class. A command reports bad input by throwing an {@link IllegalArgumentException} or an
 * {@link IOException} whose message names the cause.
 */
@Command(
    name = "ert",
    description = "Motion planning from experience, in place of MoveIt's move_group.",
    mixinStandardHelpOptions = true,
    versionProvider = ErtCommand.Version.class,
    scope = ScopeType.INHERIT,
    usageHelpWidth = 100,
    subcommands = {
      DemoCommand.class,
      NodeCommand.class,
      DoctorCommand.class,
      PlanCommand.class,
      BenchCommand.class,
      LibraryCommand.class,
      PaperCommand.class,
      ShareCommand.class
    },
    footer = "%nEach command has --help.%n%nExample:%n  ert demo")
public final class ErtCommand {
  public static final int DONE = 0;
  public static final int NO_PLAN = 1;
  public static final int BAD_INPUT = 2;

  /** Neither the input's fault nor the problem's: a bug, or a machine that cannot run us. */
  public static final int BROKEN = 3;

  private ErtCommand() {}

  public static void main(String[] args) {
    int code = BROKEN;
    try {
      code = commandLine().execute(args);
    } catch (Error e) {
      // Left to the JVM, running out of memory would exit as NO_PLAN.
      LoggerFactory.getLogger(ErtCommand.class).error("ert cannot go on", e);
    }
    System.exit(code);
  }

  /** The folder that holds {@code urdf/} and {@code config/}, as {@code scripts/ert} passes it. */
  public static Path root() {
    return Path.of(System.getProperty("ert.root", "."));
  }

  static CommandLine commandLine() {
    return new CommandLine(new ErtCommand())
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setParameterExceptionHandler(ErtCommand::reportUsage)
        .setExecutionExceptionHandler(ErtCommand::reportFailure);
  }

  private static int reportUsage(ParameterException e, String[] args) {
    CommandLine command = e.getCommandLine();
    String name = command.getCommandSpec().qualifiedName();
    command.getErr().println(name + ": " + e.getMessage());
    UnmatchedArgumentException.printSuggestions(e, command.getErr());
    if (command.getParent() == null) {
      command.usage(command.getErr());
    } else {
      command.getErr().println("See '" + name + " --help'.");
    }
    return BAD_INPUT;
  }

  private static int reportFailure(Exception e, CommandLine command, ParseResult parsed) {
    Exception cause = e instanceof UncheckedIOException unchecked ? unchecked.getCause() : e;
    if (!(cause instanceof IllegalArgumentException || cause instanceof IOException)) {
      e.printStackTrace(command.getErr());
      return BROKEN;
    }
    String name = command.getCommandSpec().qualifiedName();
    command.getErr().println(name + ": " + cause.getMessage() + unspokenCause(cause));
    return BAD_INPUT;
  }

  /** The message of these exceptions is a bare path. */
  private static String unspokenCause(Exception e) {
    if (e instanceof NoSuchFileException) {
      return ": no such file or folder";
    }
    if (e instanceof AccessDeniedException) {
      return ": permission denied";
    }
    return e instanceof FileAlreadyExistsException ? ": a file is in the way" : "";
  }

  /** Reads the version from the jar's manifest. */
  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {
        "rosjava_ert " + ErtCommand.class.getPackage().getImplementationVersion()
      };
    }
  }
}
