package rosjava.ert.node.execution;

import java.time.Duration;
import java.util.Optional;
import java.util.function.Supplier;
import rosjava.ert.node.convert.Outcome;
import rosjava.ert.planning.model.RobotState;

/** Carries out orders with one controller, one at a time. */
interface Driver {
  /** Whether the controller's action server is connected, or becomes so in time. */
  boolean awaitServer(Duration patience) throws InterruptedException;

  /**
   * Proves an order from the measured state, moves, and returns when no goal of ours is running.
   *
   * @param interruption polled; gives the reason if the caller wants the motion to end
   * @throws rosjava.ert.node.convert.Refusal if nothing was sent
   */
  Outcome move(Order order, RobotState start, Supplier<Optional<Outcome>> interruption)
      throws InterruptedException;
}
