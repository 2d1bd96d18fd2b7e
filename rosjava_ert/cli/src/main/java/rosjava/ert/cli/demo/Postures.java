package rosjava.ert.cli.demo;

import java.util.List;
import rosjava.ert.messages.geometry_msgs.Point;
import rosjava.ert.planning.geometry.Vec3;
import rosjava.ert.planning.model.RobotState;

/** The demo's joint goals for the Fetch's torso and arm. */
final class Postures {
  static final String GROUP = "arm_with_torso";
  static final String HAND = "gripper_link";
  static final List<String> FINGERS = List.of("l_gripper_finger_joint", "r_gripper_finger_joint");
  static final List<String> JOINTS =
      List.of(
          "torso_lift_joint",
          "shoulder_pan_joint",
          "shoulder_lift_joint",
          "upperarm_roll_joint",
          "elbow_flex_joint",
          "forearm_roll_joint",
          "wrist_flex_joint",
          "wrist_roll_joint");

  /** The arm folded across the chest. */
  private static final double[] TUCKED = {0.1, 1.32, 1.40, -0.2, 1.72, 0, 1.66, 0};

  private static final double HIGHEST_TORSO = 0.35;

  /** Every joint at zero, which stretches the arm straight ahead and so shows its lengths. */
  private final RobotState stretched;

  Postures(RobotState any) {
    stretched = any.with(JOINTS, new double[JOINTS.size()]);
  }

  RobotState tucked() {
    return stretched.with(JOINTS, TUCKED);
  }

  /** The arm stretched out level, at an angle to the left. */
  RobotState pointing(double pan) {
    return stretched.with(List.of("shoulder_pan_joint"), new double[] {pan});
  }

  /**
   * Puts the gripper level at a point, elbow up. With no roll, the arm lies in a vertical plane,
   * where the law of cosines gives the shoulder and the elbow.
   */
  RobotState reaching(Point target) {
    Vec3 pan = origin("shoulder_pan_link");
    Vec3 shoulder = origin("shoulder_lift_link");
    double upperArm = origin("elbow_flex_link").x() - shoulder.x();
    double forearm = origin("wrist_flex_link").x() - origin("elbow_flex_link").x();
    double hand = origin(HAND).x() - origin("wrist_flex_link").x();

    double torso = Math.max(0.05, Math.min(HIGHEST_TORSO, target.z() - shoulder.z()));
    double out = Math.hypot(target.x() - pan.x(), target.y()) - (shoulder.x() - pan.x()) - hand;
    double down = shoulder.z() + torso - target.z();
    double squares = out * out + down * down - upperArm * upperArm - forearm * forearm;
    double elbow = Math.acos(squares / (2 * upperArm * forearm));
    double lift =
        Math.atan2(down, out)
            - Math.atan2(forearm * Math.sin(elbow), upperArm + forearm * Math.cos(elbow));
    double turn = Math.atan2(target.y(), target.x() - pan.x());
    return stretched.with(JOINTS, new double[] {torso, turn, lift, 0, elbow, 0, -lift - elbow, 0});
  }

  private Vec3 origin(String link) {
    return stretched.pose(link).translation();
  }
}
