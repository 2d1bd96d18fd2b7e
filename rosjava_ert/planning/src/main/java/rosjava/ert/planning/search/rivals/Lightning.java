package rosjava.ert.planning.search.rivals;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import rosjava.ert.planning.model.JointPath;
import rosjava.ert.planning.search.Query;
import rosjava.ert.planning.search.Search;
import rosjava.ert.planning.settings.ErtSettings;

/**
 * The retrieve-and-repair module of Lightning (Berenson, Abbeel and Goldberg, "A Robot Path
 * Planning Framework that Learns from Experience", ICRA 2012). Straight lines join the nearest
 * experiences to the start and the goal, and the least blocked one goes to {@link Repair}.
 */
public final class Lightning implements Search {
  /** How many of the nearest experiences it compares, as in OMPL. */
  public static final int EXPERIENCES = 10;

  /** A blocked edge is halved down to this length, in radians, to see how much is blocked. */
  private static final double RESOLUTION = 0.4;

  private final Query query;
  private final List<JointPath> experiences;
  private final ErtSettings settings;
  private int compared;
  private int chosen;
  private Repair.@Nullable Candidate best;
  private double least = Double.POSITIVE_INFINITY;
  private @Nullable Repair repair;

  /** Takes at least one experience, the nearest first. The settings choose the RRT-Connect. */
  public Lightning(Query query, List<JointPath> experiences, ErtSettings settings) {
    this.query = query;
    this.experiences = experiences;
    this.settings = settings;
  }

  @Override
  public @Nullable List<double[]> step() {
    if (compared < experiences.size() && least > 0) {
      compare(joined(experiences.get(compared++)));
      return null;
    }
    if (repair == null) {
      repair = new Repair(query, Objects.requireNonNull(best), settings);
    }
    return repair.step();
  }

  @Override
  public int guide() {
    return chosen;
  }

  private List<double[]> joined(JointPath experience) {
    List<double[]> states = new ArrayList<>(List.of(query.start));
    for (double[] point : experience.points()) {
      for (int j = 0; j < point.length; j++) {
        point[j] = query.space.confine(j, point[j]);
      }
      states.add(point);
    }
    states.add(query.goalNearest(states.get(states.size() - 1)));
    return states;
  }

  /** Stops as soon as the path is no better than an earlier, and so nearer, one. */
  private void compare(List<double[]> states) {
    List<Double> blocked = new ArrayList<>();
    double violation = 0;
    for (int i = states.size() - 1; i > 0 && violation < least; i--) {
      blocked.add(0, blockedLength(states.get(i - 1), states.get(i), least - violation));
      violation += blocked.get(0);
    }
    if (violation < least) {
      least = violation;
      chosen = compared - 1;
      best = new Repair.Candidate(states, blocked);
    }
  }

  /** Positive if the edge is blocked. Counts no further once it has reached {@code enough}. */
  private double blockedLength(double[] from, double[] to, double enough) {
    if (query.isFree(from, to)) {
      return 0;
    }
    double length = query.space.distance(from, to);
    if (length <= RESOLUTION || experiences.size() == 1) {
      return Math.max(length, RESOLUTION / 2);
    }
    double[] middle = new double[from.length];
    query.space.interpolate(from, to, 0.5, middle);
    double far = blockedLength(middle, to, enough);
    return far >= enough
        ? far
        : Math.max(RESOLUTION / 2, far + blockedLength(from, middle, enough - far));
  }
}
