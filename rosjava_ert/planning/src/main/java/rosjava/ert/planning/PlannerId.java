package rosjava.ert.planning;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import rosjava.ert.planning.model.JointPath;
import rosjava.ert.planning.search.Ert;
import rosjava.ert.planning.search.ErtConnect;
import rosjava.ert.planning.search.ErtSettings;
import rosjava.ert.planning.search.Lightning;
import rosjava.ert.planning.search.Query;
import rosjava.ert.planning.search.Roadmap;
import rosjava.ert.planning.search.RrtConnect;
import rosjava.ert.planning.search.Search;
import rosjava.ert.planning.search.Thunder;

/** The planners that a request can name. */
public enum PlannerId {
  ERT_CONNECT("ERTConnect"),
  ERT("ERT"),
  RRT_CONNECT("RRTConnect"),
  LIGHTNING("Lightning"),
  THUNDER("Thunder"),
  PTP("PTP"),
  LIN("LIN"),
  CIRC("CIRC");

  private final String label;

  PlannerId(String label) {
    this.label = label;
  }

  /** Looks a planner up by its label, in any letter case. */
  public static Optional<PlannerId> named(String label) {
    return Arrays.stream(values()).filter(id -> id.label.equalsIgnoreCase(label)).findFirst();
  }

  /** The name that users write. */
  public String label() {
    return label;
  }

  /** Whether it follows a given line or arc, where the others search for a way. */
  public boolean keepsShape() {
    return this == PTP || this == LIN || this == CIRC;
  }

  /** Whether the numbers in {@link ErtSettings} mean anything to it. */
  public boolean hasParameters() {
    return this == ERT_CONNECT || this == ERT;
  }

  /** How many of the nearest experiences it starts from. */
  int experiences(ErtSettings settings) {
    return switch (this) {
      case ERT_CONNECT, ERT -> settings.experiences();
      case LIGHTNING -> Lightning.EXPERIENCES;
      case RRT_CONNECT, THUNDER, PTP, LIN, CIRC -> 0;
    };
  }

  Search newSearch(
      Query query, List<JointPath> experiences, Supplier<Roadmap> roadmap, ErtSettings settings) {
    return switch (this) {
      case ERT_CONNECT -> new ErtConnect(query, experiences, settings);
      case ERT -> new Ert(query, experiences, settings);
      case RRT_CONNECT -> new RrtConnect(query, settings);
      case LIGHTNING -> new Lightning(query, experiences, settings);
      case THUNDER -> new Thunder(query, roadmap.get(), settings);
      case PTP, LIN, CIRC -> throw new IllegalArgumentException(label + " does not search");
    };
  }
}
