package rosjava.ert.planning.trajectory;

import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import rosjava.ert.planning.collision.proof.CollisionModel;
import rosjava.ert.planning.collision.proof.JointCurve;
import rosjava.ert.planning.collision.proof.Prover;
import rosjava.ert.planning.collision.proof.Stretch;

/**
 * Proves a spline clear in parts, which two threads share. It can only accept: what it does not is
 * judged again as a whole, which also names the contact. One caller at a time.
 */
public final class SplitProof {
  /** The work gathers where the arm is close to things, so halves would be uneven. */
  private static final int PARTS = 8;

  /** Runs numbered tests on two threads. */
  public interface Threads {
    /** Whether each of so many tests has been run, and has held. */
    boolean allHold(int count, Test test);
  }

  /** One of those tests. */
  public interface Test {
    /** The thread is 0 or 1, and runs one test at a time. */
    boolean holds(int number, int thread);
  }

  private final CollisionModel model;
  private final Threads threads;
  private final @Nullable Prover[] provers = new Prover[2];

  /** The prover, which must be of that model, serves thread 0. */
  public SplitProof(CollisionModel model, Prover prover, Threads threads) {
    this.model = model;
    this.threads = threads;
    provers[0] = prover;
  }

  boolean isClear(Spline spline, BooleanSupplier cancelled) {
    int pieces = spline.pieces();
    return pieces >= PARTS
        && threads.allHold(
            PARTS,
            (number, thread) -> {
              // From the goal backwards, since the costliest part is mostly the last.
              int part = PARTS - 1 - number;
              var own =
                  new Part(new Spline(spline), part * pieces / PARTS, (part + 1) * pieces / PARTS);
              try {
                return prover(thread).findContact(new Cancellable(own, cancelled)).isEmpty();
              } catch (CancellationException e) {
                return false;
              }
            });
  }

  private Prover prover(int thread) {
    Prover own = provers[thread];
    if (own == null) {
      own = new Prover(model);
      provers[thread] = own;
    }
    return own;
  }

  private record Part(Spline spline, int first, int end) implements JointCurve {
    @Override
    public int pieces() {
      return end - first;
    }

    @Override
    public void enclose(double from, double to, Stretch stretch) {
      spline.enclose(first + from, first + to, stretch);
    }
  }
}
