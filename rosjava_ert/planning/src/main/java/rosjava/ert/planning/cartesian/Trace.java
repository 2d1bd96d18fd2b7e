package rosjava.ert.planning.cartesian;

import java.util.List;
import java.util.Optional;

/**
 * The states that take a tool along curves, as far as it gets.
 *
 * @param states the start first; the straight motion from each to the next is proven clear
 * @param fractions of all the curves at each state, with every curve counting the same
 * @param stop why it goes no farther; empty if it goes all the way
 */
public record Trace(List<double[]> states, List<Double> fractions, Optional<Stop> stop) {
  /**
   * What ends a trace early.
   *
   * @param kinematic whether it lies in the arm itself, and not in a contact or a path constraint
   */
  public record Stop(String cause, boolean kinematic) {}

  public double fraction() {
    return fractions.get(fractions.size() - 1);
  }
}
