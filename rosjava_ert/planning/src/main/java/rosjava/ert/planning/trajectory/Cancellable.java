package rosjava.ert.planning.trajectory;

import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import rosjava.ert.planning.collision.proof.JointCurve;
import rosjava.ert.planning.collision.proof.Stretch;

/**
 * A motion whose bisection can be broken off, by a {@link CancellationException}. One that skims a
 * surface is halved down to micrometres all the way along, which took up to 0.1 s for a single ball
 * over a table.
 */
final class Cancellable implements JointCurve {
  private static final int STRETCHES_PER_QUESTION = 32;

  private final JointCurve motion;
  private final BooleanSupplier cancelled;
  private int stretches;

  Cancellable(JointCurve motion, BooleanSupplier cancelled) {
    this.motion = motion;
    this.cancelled = cancelled;
  }

  @Override
  public int pieces() {
    return motion.pieces();
  }

  @Override
  public void enclose(double from, double to, Stretch stretch) {
    if (++stretches % STRETCHES_PER_QUESTION == 0 && cancelled.getAsBoolean()) {
      throw new CancellationException();
    }
    motion.enclose(from, to, stretch);
  }
}
