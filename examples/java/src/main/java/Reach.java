import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import rosjava.ert.api.Motion;
import rosjava.ert.api.Planner;
import rosjava.ert.api.Pose;
import rosjava.ert.api.Request;
import rosjava.ert.api.Result;
import rosjava.ert.api.Solid;

/** Plans the Fetch's hand from its tucked pose to above a table. Give it rosjava_ert's folder. */
public class Reach {
  public static void main(String[] args) {
    Path home = Path.of(args[0]);
    try (Planner planner =
        Planner.builder(home.resolve("urdf/fetch.urdf"), home.resolve("config/fetch.srdf"))
            .jointLimits(home.resolve("config/joint_limits.yaml"))
            .open()) {
      Map<String, Double> start = planner.initialState();
      start.putAll(
          Map.of(
              "torso_lift_joint", 0.1,
              "shoulder_pan_joint", 1.32,
              "shoulder_lift_joint", 1.4,
              "upperarm_roll_joint", -0.2,
              "elbow_flex_joint", 1.72,
              "wrist_flex_joint", 1.66));

      Result result =
          planner.plan(
              new Request("arm_with_torso", start)
                  .avoiding(Solid.box("table", 0.6, 1.2, 0.04, Pose.at(0.9, 0, 0.7)))
                  .toPose("gripper_link", Pose.at(0.8, 0, 0.9))
                  .padding(0.01));

      if (!(result instanceof Motion motion)) {
        throw new IllegalStateException("no motion: " + result);
      }
      System.out.println(motion + " for " + motion.jointNames());
      System.out.println("It ends at " + Arrays.toString(motion.positions(motion.size() - 1)));
    }
  }
}
