package rosjava.ert.planning.collision;

import java.util.ArrayList;
import java.util.List;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.geometry.Vec3;
import rosjava.ert.planning.model.Group;
import rosjava.ert.planning.model.Joint;
import rosjava.ert.planning.model.Link;
import rosjava.ert.planning.model.RobotState;

/**
 * A robot's kinematics with all but a group's joints frozen. Frame 0 is the planning frame; each
 * joint that still moves has a frame of its own, turned so that its axis is z. Immutable.
 */
final class Chain {
  /** A joint at {@code multiplier * configuration[variable] + offset}. */
  record Frame(
      int parent,
      Transform origin,
      boolean slides,
      int variable,
      double multiplier,
      double offset) {}

  final Frame[] frames;
  private final double[][] origins;
  private final int[] frameOfLink;
  private final Transform[] frameFromLink;

  Chain(RobotState state, Group group) {
    List<Link> links = state.robot().links();
    List<String> variables = group.jointNames();
    List<Frame> found = new ArrayList<>(List.of(new Frame(-1, Transform.IDENTITY, false, 0, 0, 0)));
    frameOfLink = new int[links.size()];
    frameFromLink = new Transform[links.size()];
    frameFromLink[0] = Transform.IDENTITY;
    for (int i = 1; i < links.size(); i++) {
      int parent = links.get(i).parent();
      Joint joint = links.get(i).joint();
      Joint.Mimic mimic = joint.mimic();
      int variable =
          joint.type() == Joint.Type.FIXED
              ? -1
              : variables.indexOf(mimic == null ? joint.name() : mimic.source());
      if (variable < 0) {
        frameOfLink[i] = frameOfLink[parent];
        frameFromLink[i] = frameFromLink[parent].compose(joint.parentFromChild(state.position(i)));
        continue;
      }
      Transform linkFromFrame = withZAlong(joint.axis());
      frameOfLink[i] = found.size();
      frameFromLink[i] = linkFromFrame.inverse();
      found.add(
          new Frame(
              frameOfLink[parent],
              frameFromLink[parent].compose(joint.origin()).compose(linkFromFrame),
              joint.type() == Joint.Type.PRISMATIC,
              variable,
              mimic == null ? 1 : mimic.multiplier(),
              mimic == null ? 0 : mimic.offset()));
    }
    frames = found.toArray(new Frame[0]);
    origins = new double[frames.length][];
    for (int f = 0; f < frames.length; f++) {
      origins[f] = Poses.of(frames[f].origin());
    }
  }

  private static Transform withZAlong(Vec3 z) {
    Vec3 x = (Math.abs(z.y()) < 0.9 ? Vec3.UNIT_Y : Vec3.UNIT_Z).cross(z).normalized();
    return new Transform(x, z.cross(x), z, Vec3.ZERO);
  }

  int frameOf(int link) {
    return frameOfLink[link];
  }

  Transform frameFromLink(int link) {
    return frameFromLink[link];
  }

  int commonAncestor(int a, int b) {
    while (a != b) {
      if (a > b) {
        a = frames[a].parent();
      } else {
        b = frames[b].parent();
      }
    }
    return a;
  }

  /** Room for {@link #place} to write to. */
  double[][] newPoses() {
    double[][] poses = new double[frames.length][12];
    poses[0] = Poses.of(Transform.IDENTITY);
    return poses;
  }

  /** Forward kinematics in double precision. */
  void place(double[] configuration, double[][] poses) {
    for (int f = 1; f < frames.length; f++) {
      Frame frame = frames[f];
      double[] pose = poses[f];
      double position = frame.multiplier() * configuration[frame.variable()] + frame.offset();
      Poses.multiply(poses[frame.parent()], origins[f], pose);
      if (frame.slides()) {
        for (int r = 0; r < 12; r += 4) {
          pose[r + 3] += position * pose[r + 2];
        }
        continue;
      }
      double sin = Math.sin(position);
      double cos = Math.cos(position);
      for (int r = 0; r < 12; r += 4) {
        double x = pose[r];
        pose[r] = x * cos + pose[r + 1] * sin;
        pose[r + 1] = pose[r + 1] * cos - x * sin;
      }
    }
  }
}
