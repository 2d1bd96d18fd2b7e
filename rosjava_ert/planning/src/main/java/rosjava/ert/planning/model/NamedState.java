package rosjava.ert.planning.model;

import java.util.Map;

/** An SRDF's {@code group_state}, with the positions that it gives to active joints. */
public record NamedState(String group, String name, Map<String, Double> positions) {
  public NamedState {
    positions = Map.copyOf(positions);
  }
}
