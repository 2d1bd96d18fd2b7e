package rosjava.ert.cli.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rosjava.ert.planning.collision.proof.CollisionModel;
import rosjava.ert.planning.collision.proof.Prover;
import rosjava.ert.planning.description.PackagePath;
import rosjava.ert.planning.description.RobotLoader;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.geometry.Vec3;
import rosjava.ert.planning.model.RobotModel;
import rosjava.ert.planning.problem.JointGoal;
import rosjava.ert.planning.problem.PlanRequest;
import rosjava.ert.planning.scene.Scene;

class TaskGeneratorTest {
  private static final Path ROOT = Path.of(System.getProperty("ert.root"));
  private static final RobotModel FETCH =
      RobotLoader.load(
          ROOT.resolve("urdf/fetch.urdf"),
          ROOT.resolve("config/fetch.srdf"),
          ROOT.resolve("config/joint_limits.yaml"),
          PackagePath.withEnvironment(List.of()));

  @ParameterizedTest
  @CsvSource({"SET1, 4, 0, 1", "SET2, 4, 4, 1", "SET3, 4, 12, 3", "SET4, 5, 4, 1"})
  void putsTheGripperAroundTheTarget(TaskSet set, int boards, int obstacles, int tiers) {
    Set<Long> heights = new HashSet<>();
    for (int number = 1; number <= 12; number++) {
      PlanRequest request = new TaskGenerator(FETCH, 1).task(set, number).toRequest(FETCH);
      Scene scene = request.scene();
      assertThat(scene.world()).filteredOn(o -> o.id().startsWith("board")).hasSize(boards);
      assertThat(scene.world()).filteredOn(o -> o.id().startsWith("obstacle")).hasSize(obstacles);
      Transform target = scene.frame("target").orElseThrow();
      assertThat(target.axisX().x()).as("the cosine of the bearing").isPositive();
      heights.add(Math.round(100 * target.translation().z()));

      List<String> joints = request.group().jointNames();
      double[] goal =
          request.goals().get(0).ranges().stream().mapToDouble(JointGoal.Range::position).toArray();
      Transform gripper = scene.state().with(joints, goal).pose("gripper_link");
      Vec3 can = gripper.inverse().apply(target.translation());
      assertThat(can.distanceTo(new Vec3(0.02, 0, -0.03))).isCloseTo(0, within(1e-4));
      Prover prover = new Prover(new CollisionModel(scene, request.group()));
      assertThat(prover.findContact(goal)).isEmpty();
      assertThat(prover.findContact(scene.state().positions(joints))).isEmpty();
    }
    assertThat(heights).hasSize(tiers);
  }

  @Test
  void aTaskDependsOnlyOnItsSeedAndItsPlace() {
    TaskGenerator used = new TaskGenerator(FETCH, 1);
    Task other = used.task(TaskSet.EXPERIENCES, 7);
    Task task = used.task(TaskSet.SET1, 7);
    assertThat(task).isEqualTo(new TaskGenerator(FETCH, 1).task(TaskSet.SET1, 7));
    assertThat(task.scene())
        .isNotEqualTo(other.scene())
        .isNotEqualTo(new TaskGenerator(FETCH, 2).task(TaskSet.SET1, 7).scene());
  }
}
