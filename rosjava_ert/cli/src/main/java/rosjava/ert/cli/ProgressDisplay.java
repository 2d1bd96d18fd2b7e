package rosjava.ert.cli;

import java.io.Console;
import java.time.Duration;
import java.util.List;
import java.util.Timer;
import java.util.TimerTask;
import me.tongfei.progressbar.ProgressBar;

/** Shows how far a long command is: a bar on a terminal, and nothing in a pipe or a file. */
public final class ProgressDisplay {
  private ProgressDisplay() {}

  /** The items, with a bar that follows the loop over them. */
  public static <T> Iterable<T> over(String task, List<T> items) {
    return onTerminal() ? ProgressBar.wrap(items, task) : items;
  }

  /** Does work that takes about this long, with a bar that counts the seconds. */
  public static void during(String task, Duration duration, Runnable work) {
    long seconds = duration.toSeconds();
    if (seconds == 0 || !onTerminal()) {
      work.run();
      return;
    }
    var timer = new Timer(true);
    try (var bar = new ProgressBar(task, seconds)) {
      var tick =
          new TimerTask() {
            @Override
            public void run() {
              bar.stepTo(Math.min(bar.getCurrent() + 1, seconds));
            }
          };
      timer.scheduleAtFixedRate(tick, 1000, 1000);
      work.run();
      bar.stepTo(seconds);
    } finally {
      timer.cancel();
    }
  }

  /** Java 22 to 24 have a console even in a pipe, and tell by a method that Java 17 lacks. */
  @SuppressWarnings("SystemConsoleNull")
  private static boolean onTerminal() {
    Console console = System.console();
    try {
      return console != null && (boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException olderJava) {
      return true;
    }
  }
}
