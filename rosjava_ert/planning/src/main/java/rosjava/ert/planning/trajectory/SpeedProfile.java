package rosjava.ert.planning.trajectory;

import java.util.ArrayList;
import java.util.List;

/**
 * The quickest way along a smooth path from rest to rest, by reachability analysis (TOPP-RA; Pham
 * and Pham, 2018). The path is cut into cells. With x the squared speed along the path on entering
 * a cell and u the acceleration in it, every limit is linear in x and u.
 */
final class SpeedProfile {
  private static final int CELLS = 96;
  private static final int LEAST_CELLS_PER_ARC = 3;

  private record Cell(Arc arc, double from, double length) {}

  private final RateLimits limits;
  private final List<Cell> cells = new ArrayList<>();

  /** The speed on entering each cell, and on leaving the last. */
  private final double[] speeds;

  private final double[] times;

  // One cell's limits, each as |u + tilt * x| <= width.
  private final double[] tilts;
  private final double[] widths;
  private int count;

  SpeedProfile(List<Arc> arcs, RateLimits limits) {
    this.limits = limits;
    tilts = new double[2 * limits.velocities.length];
    widths = new double[tilts.length];
    double total = 0;
    for (Arc arc : arcs) {
      total += arc.length;
    }
    for (Arc arc : arcs) {
      int parts = Math.max(LEAST_CELLS_PER_ARC, (int) (CELLS * arc.length / total));
      for (int i = 0; i < parts; i++) {
        cells.add(new Cell(arc, arc.length * i / parts, arc.length / parts));
      }
    }
    int n = cells.size();
    double[] stoppable = new double[n + 1];
    for (int i = n - 1; i > 0; i--) {
      stoppable[i] = fastestEntry(cells.get(i), stoppable[i + 1]);
    }
    speeds = new double[n + 1];
    times = new double[n + 1];
    for (int i = 0; i < n; i++) {
      speeds[i + 1] = Math.sqrt(fastestExit(cells.get(i), speeds[i] * speeds[i], stoppable[i + 1]));
      times[i + 1] = times[i] + 2 * cells.get(i).length / (speeds[i] + speeds[i + 1]);
    }
  }

  double duration() {
    return times[cells.size()];
  }

  /** The states at {@code steps + 1} evenly spaced times. */
  double[][] sample(int steps) {
    double[][] states = new double[steps + 1][limits.velocities.length];
    int i = 0;
    for (int step = 0; step <= steps; step++) {
      double time = duration() * step / steps;
      while (i < cells.size() - 1 && times[i + 1] < time) {
        i++;
      }
      Cell cell = cells.get(i);
      double t = time - times[i];
      double s =
          cell.from
              + Math.min(
                  cell.length,
                  t
                      * (speeds[i]
                          + (speeds[i + 1] - speeds[i]) * t / (2 * (times[i + 1] - times[i]))));
      for (int j = 0; j < states[step].length; j++) {
        states[step][j] = cell.arc.position(j, s);
      }
    }
    return states;
  }

  /** The greatest x from which the cell can be left with at most {@code exit}. */
  private double fastestEntry(Cell cell, double exit) {
    double x = loadLimits(cell);
    double perLength = 1 / (2 * cell.length);
    // The room for u is concave in x. Each round lowers x to where the tightest bounds meet.
    for (int round = 0; round <= 2 * count + 2; round++) {
      double lowBase = 0;
      double lowTilt = perLength;
      double highBase = exit * perLength;
      double highTilt = perLength;
      for (int k = 0; k < count; k++) {
        if (-widths[k] - tilts[k] * x > lowBase - lowTilt * x) {
          lowBase = -widths[k];
          lowTilt = tilts[k];
        }
        if (widths[k] - tilts[k] * x < highBase - highTilt * x) {
          highBase = widths[k];
          highTilt = tilts[k];
        }
      }
      double meeting = (highBase - lowBase) / (highTilt - lowTilt);
      if (!(highTilt > lowTilt && meeting < x)) {
        break;
      }
      x = meeting;
    }
    return x;
  }

  private double fastestExit(Cell cell, double x, double stoppable) {
    loadLimits(cell);
    double exit = stoppable;
    for (int k = 0; k < count; k++) {
      double reached = x + 2 * cell.length * (widths[k] - tilts[k] * x);
      exit = reached < exit ? reached : exit;
    }
    // Never quite at rest before the end, or a cell could take for ever.
    return Math.max(exit, 1e-6 * stoppable);
  }

  /** Loads the acceleration limits at both ends of a cell, and returns the cap on x. */
  private double loadLimits(Cell cell) {
    double slowness = 1e-12;
    count = 0;
    for (int j = 0; j < limits.velocities.length; j++) {
      double slope = cell.arc.slope(j, cell.from);
      double bend = cell.arc.bend[j];
      double own = slope * slope / (limits.velocities[j] * limits.velocities[j]);
      for (int end = 0; end < (bend == 0 ? 1 : 2); end++) {
        double factor = slope + 3 * end * cell.length * bend;
        if (Math.abs(factor) < 1e-9) {
          own = Math.max(own, Math.abs(bend) / limits.accelerations[j]);
        } else {
          tilts[count] = bend / factor;
          widths[count++] = limits.accelerations[j] / Math.abs(factor);
        }
      }
      slowness = own > slowness ? own : slowness;
    }
    return 1 / slowness;
  }
}
