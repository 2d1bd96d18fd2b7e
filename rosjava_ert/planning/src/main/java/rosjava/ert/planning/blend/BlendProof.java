package rosjava.ert.planning.blend;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import rosjava.ert.planning.collision.proof.CollisionModel;
import rosjava.ert.planning.collision.proof.Prover;
import rosjava.ert.planning.constraint.ConstraintProof;
import rosjava.ert.planning.model.Group;
import rosjava.ert.planning.model.JointSpace;
import rosjava.ert.planning.model.Link;
import rosjava.ert.planning.preparation.PathLimits;
import rosjava.ert.planning.problem.ConstraintSet;
import rosjava.ert.planning.problem.PlanningFailure;
import rosjava.ert.planning.scene.Scene;
import rosjava.ert.planning.trajectory.RateLimits;
import rosjava.ert.planning.trajectory.Trajectory;
import rosjava.ert.planning.trajectory.TrajectoryProof;

/** Proves blends, and the motions that are made with them. One thread only. */
public final class BlendProof {
  /** The shares of the clearance that a bridge may be asked to keep. */
  private static final double[] SHARES = {1, 0.7, 0.4, 0.15};

  private final Scene scene;
  private final Group group;
  private final RateLimits limits;
  private final ConstraintProof constraints;
  private final BooleanSupplier cancelled;

  public BlendProof(
      Scene scene,
      Group group,
      RateLimits limits,
      ConstraintProof constraints,
      BooleanSupplier cancelled) {
    this.scene = scene;
    this.group = group;
    this.limits = limits;
    this.constraints = constraints;
    this.cancelled = cancelled;
  }

  /**
   * Whether a bridge is proven, with as much room from obstacles as the motion that it replaces, up
   * to a clearance in metres. The bare proof would let it graze what that motion was planned to
   * pass widely.
   */
  public boolean keepsRoom(Trajectory bridge, Trajectory replaced, double clearance) {
    for (int i = 0; i < SHARES.length && clearance > 0; i++) {
      Prover prover = proverWith(SHARES[i] * clearance);
      if (findFault(prover, bridge).isEmpty()) {
        return true;
      }
      var unconstrained = new TrajectoryProof(group, prover, limits).cancelledBy(cancelled);
      if (unconstrained.findFaultInFlight(replaced).isEmpty()) {
        return false;
      }
    }
    return findFault(bridge).isEmpty();
  }

  /** Empty if a motion is proven, otherwise the cause. Its ends need not be at rest. */
  public Optional<String> findFault(Trajectory motion) {
    return findFault(new Prover(new CollisionModel(scene, group)), motion);
  }

  private Optional<String> findFault(Prover prover, Trajectory motion) {
    return new TrajectoryProof(group, prover, limits, constraints)
        .cancelledBy(cancelled)
        .findFaultInFlight(motion);
  }

  private Prover proverWith(double room) {
    Map<String, Double> wider = new HashMap<>();
    for (Link link : scene.robot().links()) {
      wider.put(link.name(), scene.padding().distance(link.name()) + room);
    }
    return new Prover(
        new CollisionModel(scene.withPadding(scene.padding().with(wider, Map.of())), group));
  }

  /**
   * The proof for blends that are to keep these constraints.
   *
   * @throws IllegalArgumentException if they are malformed, or the scene's state breaks them
   */
  public static BlendProof keeping(
      ConstraintSet constraints,
      Scene scene,
      Group group,
      RateLimits limits,
      BooleanSupplier cancelled) {
    try {
      var path = new PathLimits(scene.state(), new JointSpace(group), constraints);
      return new BlendProof(scene, group, limits, path.newProof(), cancelled);
    } catch (PlanningFailure refusal) {
      throw new IllegalArgumentException(refusal.getMessage(), refusal);
    }
  }
}
