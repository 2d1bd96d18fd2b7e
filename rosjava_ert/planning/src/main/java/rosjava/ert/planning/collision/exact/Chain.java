package rosjava.ert.planning.collision.exact;

import java.util.ArrayList;
import java.util.List;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.model.Group;
import rosjava.ert.planning.model.Joint;
import rosjava.ert.planning.model.JointSpace;
import rosjava.ert.planning.model.Link;
import rosjava.ert.planning.model.RobotState;

/**
 * A robot's kinematics with all but a group's joints frozen. Frame 0 is the planning frame; each
 * joint that still moves has a frame of its own, turned so that its axis is z. Immutable.
 */
public final class Chain {
  /** A joint at {@code multiplier * configuration[variable] + offset}. */
  public record Frame(
      int parent,
      Transform origin,
      boolean slides,
      int variable,
      double multiplier,
      double offset) {}

  // Taylor coefficients in x² of sin(x) / x and cos(x), highest first. Up to pi / 2 they are
  // good to 1e-12, and several times quicker than Math.sin and Math.cos.
  private static final double[] SINE = taylor(1);
  private static final double[] COSINE = taylor(0);

  public final Frame[] frames;
  private final double[][] origins;
  private final int[] frameOfLink;
  private final Transform[] frameFromLink;

  public Chain(RobotState state, Group group) {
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
      Transform linkFromFrame = Transform.withZAlong(joint.axis());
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
      origins[f] = FlatPoses.of(frames[f].origin());
    }
  }

  private static double[] taylor(int lowestPower) {
    double[] coefficients = new double[9];
    double term = 1;
    for (int k = 0; k < coefficients.length; k++) {
      coefficients[coefficients.length - 1 - k] = term;
      term /= -(2 * k + lowestPower + 1) * (2 * k + lowestPower + 2);
    }
    return coefficients;
  }

  private static double series(double[] c, double x) {
    double x2 = x * x;
    double x4 = x2 * x2;
    double high = (c[0] * x2 + (c[1] * x + c[2])) * x2 + (c[3] * x + c[4]);
    return high * x4 + ((c[5] * x + c[6]) * x2 + (c[7] * x + c[8]));
  }

  public int frameOf(int link) {
    return frameOfLink[link];
  }

  public Transform frameFromLink(int link) {
    return frameFromLink[link];
  }

  public int commonAncestor(int a, int b) {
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
  public double[][] newPoses() {
    double[][] poses = new double[frames.length][12];
    poses[0] = FlatPoses.of(Transform.IDENTITY);
    return poses;
  }

  /** Forward kinematics in double precision. */
  public void place(double[] configuration, double[][] poses) {
    for (int f = 1; f < frames.length; f++) {
      Frame frame = frames[f];
      double[] pose = poses[f];
      double position = frame.multiplier() * configuration[frame.variable()] + frame.offset();
      FlatPoses.multiply(poses[frame.parent()], origins[f], pose);
      if (frame.slides()) {
        for (int r = 0; r < 12; r += 4) {
          pose[r + 3] += position * pose[r + 2];
        }
        continue;
      }
      double half = JointSpace.wrap(position) / 2;
      double halfSin = half * series(SINE, half * half);
      double sin = 2 * halfSin * series(COSINE, half * half);
      double cos = 1 - 2 * halfSin * halfSin;
      for (int r = 0; r < 12; r += 4) {
        double x = pose[r];
        pose[r] = x * cos + pose[r + 1] * sin;
        pose[r + 1] = pose[r + 1] * cos - x * sin;
      }
    }
  }
}
