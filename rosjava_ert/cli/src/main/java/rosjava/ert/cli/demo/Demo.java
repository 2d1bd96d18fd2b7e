package rosjava.ert.cli.demo;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import rosjava.ert.cli.replay.Replay;
import rosjava.ert.node.MoveGroup;
import rosjava.ert.node.markers.Markers;
import rosjava.ert.planning.description.PackagePath;
import rosjava.ert.planning.description.RobotLoader;
import rosjava.ert.planning.experience.ExperienceLibrary;
import rosjava.ert.planning.model.RobotModel;
import rosjava.ert.planning.model.RobotState;
import rosjava.ert.planning.settings.PlannerSettings;
import rosjava.ert.simulation.SimulatedFetch;

/** Shows the whole service at work, with no ROS installed. */
public final class Demo {
  private static final int ROUNDS = 3;
  private static final int CLOCK_SPEED = 5;
  private static final long SEED = 1;

  private Demo() {}

  /**
   * Runs to the end, and returns whether every request succeeded.
   *
   * @param root the folder that holds {@code urdf/} and {@code config/}
   * @param masterUri a master to borrow, or null for an embedded one
   * @param page where the replay goes
   */
  public static boolean run(Path root, @Nullable String masterUri, Path page, PrintWriter out)
      throws InterruptedException, IOException {
    RobotModel fetch = loadFetch(root);
    var postures = new Postures(RobotState.initial(fetch));
    var replay = new Replay(fetch);
    try (var library = ExperienceLibrary.inMemory();
        var stage = new DemoNodes(masterUri)) {
      var report = new Report(out, library::size);
      out.println("Starting move_group and a simulated Fetch on " + stage.masterUri());
      out.flush();
      var robot =
          SimulatedFetch.serve(stage.start("simulated_fetch"), postures.tucked(), CLOCK_SPEED);
      Markers markers =
          MoveGroup.serve(
              stage.start("move_group"),
              new MoveGroup.Options(root, library, PlannerSettings.DEFAULT, report::onResult));
      report.afterEach(title -> markers.latest().ifPresent(view -> replay.add(title, view)));
      var client = new DemoClient(stage.client());
      client.add(Shelf.objects());
      out.println(
          "The library is empty and temporary. The robot's clock runs at " + CLOCK_SPEED + "x.");
      boolean done = reach(client, postures, report) && stock(client, postures, report);
      report.afterEach(title -> {});
      done = done && new Detour(client, robot, markers, replay).show(postures, report, CLOCK_SPEED);
      report.conclude();
      replay.write(page);
      out.println("Watch the motions in a browser: " + page.toAbsolutePath().toUri());
      out.flush();
      return done;
    }
  }

  /** Each round plans to every bay, then reaches into one and comes back. A failure ends it. */
  private static boolean reach(DemoClient client, Postures postures, Report report) {
    var random = new Random(SEED);
    List<Shelf.Bay> bays = Shelf.bays();
    for (int round = 0; round < ROUNDS; round++) {
      report.heading("Round " + (round + 1) + " of " + ROUNDS);
      for (Shelf.Bay bay : bays) {
        RobotState goal = postures.reaching(bay.target(random));
        if (!report.measure(bay.name(), "plan", () -> client.plan(goal))) {
          return false;
        }
      }
      Shelf.Bay bay = bays.get(round * (bays.size() - 1) / (ROUNDS - 1));
      RobotState goal = postures.reaching(bay.target(random));
      if (!report.measure(bay.name(), "execute", () -> client.move(goal))
          || !report.measure("tuck", "execute", () -> client.move(postures.tucked()))) {
        return false;
      }
    }
    return true;
  }

  private static boolean stock(DemoClient client, Postures postures, Report report) {
    report.heading("Stocking the shelf");
    client.add(Stocking.objects());
    return report.measure("table", "pickup", () -> client.pick(Stocking.pickup()))
        && report.measure(Stocking.BAY.name(), "place", () -> client.place(Stocking.place()))
        && report.measure("tuck", "execute", () -> client.move(postures.tucked()));
  }

  static RobotModel loadFetch(Path root) {
    return RobotLoader.load(
        root.resolve("urdf/fetch.urdf"),
        root.resolve("config/fetch.srdf"),
        root.resolve("config/joint_limits.yaml"),
        PackagePath.EMPTY);
  }
}
