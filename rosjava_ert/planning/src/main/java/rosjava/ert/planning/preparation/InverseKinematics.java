package rosjava.ert.planning.preparation;

import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import rosjava.ert.planning.collision.proof.CollisionModel;
import rosjava.ert.planning.collision.proof.Contact;
import rosjava.ert.planning.collision.proof.Prover;
import rosjava.ert.planning.model.Group;
import rosjava.ert.planning.model.JointSpace;
import rosjava.ert.planning.problem.ConstraintSet;
import rosjava.ert.planning.problem.Goal;
import rosjava.ert.planning.problem.PlanningFailure;
import rosjava.ert.planning.scene.Scene;

/**
 * Finds states of a group that meet a goal, within the joint limits. The first try starts from the
 * scene's state, so its solution is a near one; the others start at random. The same calls give the
 * same states. One thread only.
 */
public final class InverseKinematics {
  private final GoalSampler sampler;
  private final @Nullable Prover prover;
  private final JointSpace space;
  private final double[] start;
  private boolean begun;
  private @Nullable Contact contact;

  /**
   * Prepares the search.
   *
   * @param also further constraints, which need only hold; the goal's are met in their middle
   * @throws IllegalArgumentException if the goal is malformed
   */
  public InverseKinematics(
      Scene scene, Group group, Goal goal, ConstraintSet also, boolean avoidCollisions) {
    space = new JointSpace(group);
    start = scene.state().positions(group.jointNames());
    prover = avoidCollisions ? new Prover(new CollisionModel(scene, group)) : null;
    try {
      sampler = new GoalSampler(scene.state(), space, goal, also, new SplittableRandom(0));
    } catch (PlanningFailure refusal) {
      throw new IllegalArgumentException(refusal.getMessage(), refusal);
    }
  }

  /** Another solution, if one of so many tries finds it. A try takes some tens of microseconds. */
  public Optional<double[]> next(int tries) {
    for (int i = 0; i < tries; i++) {
      double[] found = begun ? sampler.any() : sampler.nearest();
      begun = true;
      if (found != null && isFree(found)) {
        // Continuous joints come back within half a turn of where they are.
        space.interpolate(start, found, 1, found);
        Arrays.setAll(found, j -> space.wraps(j) ? found[j] : space.confine(j, found[j]));
        return Optional.of(found);
      }
    }
    return Optional.empty();
  }

  /** Another solution, if one is found in this time or in so many tries, whichever is longer. */
  public Optional<double[]> next(int leastTries, Duration timeout, BooleanSupplier cancelled) {
    long begin = System.nanoTime();
    Optional<double[]> found = next(leastTries);
    while (found.isEmpty()
        && System.nanoTime() - begin < timeout.toNanos()
        && !cancelled.getAsBoolean()) {
      found = next(1);
    }
    return found;
  }

  private boolean isFree(double[] state) {
    Optional<Contact> touching = prover == null ? Optional.empty() : prover.findContact(state);
    contact = contact == null ? touching.orElse(null) : contact;
    return touching.isEmpty();
  }

  /** Why the tries so far have failed, for messages. */
  public String explainFailure() {
    try {
      return contact != null
          ? "goal: " + contact.describe()
          : String.valueOf(sampler.unreachable().getMessage());
    } catch (PlanningFailure refusal) {
      return String.valueOf(refusal.getMessage());
    }
  }
}
