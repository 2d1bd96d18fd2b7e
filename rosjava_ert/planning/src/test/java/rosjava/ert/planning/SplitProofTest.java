package rosjava.ert.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static rosjava.ert.planning.Fixtures.ARM;

import java.util.List;
import org.junit.jupiter.api.Test;
import rosjava.ert.planning.collision.proof.CollisionModel;
import rosjava.ert.planning.collision.proof.Prover;
import rosjava.ert.planning.geometry.Vec3;
import rosjava.ert.planning.model.JointSpace;
import rosjava.ert.planning.scene.Scene;
import rosjava.ert.planning.threads.SharedWork;
import rosjava.ert.planning.trajectory.RateLimits;
import rosjava.ert.planning.trajectory.SplitProof;
import rosjava.ert.planning.trajectory.Timing;
import rosjava.ert.planning.trajectory.Trajectory;
import rosjava.ert.planning.trajectory.TrajectoryProof;
import rosjava.ert.planning.trajectory.Waypoint;

class SplitProofTest {
  /** A speck just inside the fingertips' path is touched for a few milliseconds only. */
  @Test
  void aSecondThreadChangesNoVerdictWhereverTheContactIs() {
    var limits = new RateLimits(ARM, 1, 1);
    Trajectory motion =
        Timing.timeClosely(new JointSpace(ARM), List.of(Sweep.LEFT, Sweep.RIGHT), limits, 1);
    try (var work = new SharedWork(2)) {
      for (Waypoint point : motion.points()) {
        for (double beyond : new double[] {0.02, 0.1}) {
          Vec3 place =
              Fixtures.at(Sweep.OPEN, ARM, point.positions())
                  .state()
                  .pose("gripper_link")
                  .apply(new Vec3(beyond, 0.005, 0));
          Scene scene =
              Sweep.OPEN.withObject(Fixtures.box("speck", new Vec3(1e-3, 1e-3, 1e-3), place));
          var model = new CollisionModel(scene, ARM);
          var prover = new Prover(model);
          var alone = new TrajectoryProof(ARM, prover, limits);
          var helped =
              new TrajectoryProof(ARM, prover, limits)
                  .helpedBy(new SplitProof(model, prover, work));

          assertThat(helped.findFault(motion).isPresent())
              .as("%s at %s", beyond, point)
              .isEqualTo(beyond < 0.05);
          assertThat(helped.findFault(motion)).isEqualTo(alone.findFault(motion));
        }
      }
    }
  }
}
