package rosjava.ert.planning.experience;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.geometry.Vec3;
import rosjava.ert.planning.model.AllowedCollisions;
import rosjava.ert.planning.model.Group;
import rosjava.ert.planning.model.Joint;
import rosjava.ert.planning.model.JointPath;
import rosjava.ert.planning.model.JointSpace;
import rosjava.ert.planning.model.Link;
import rosjava.ert.planning.model.RobotModel;

/** As much of a robot as a library looks at. Its odd joints are continuous. */
record Arm(RobotModel robot, Group group, JointSpace space) {
  static Arm of(String name, int joints) {
    Group group = new Group("arm", IntStream.range(0, joints).mapToObj(Arm::joint).toList());
    Joint root =
        new Joint("", Joint.Type.FIXED, Transform.IDENTITY, Vec3.UNIT_Z, joint(0).limits(), null);
    List<Link> links = new ArrayList<>(List.of(new Link("base", -1, root, List.of())));
    group
        .joints()
        .forEach(j -> links.add(new Link("after_" + j.name(), links.size() - 1, j, List.of())));
    RobotModel robot = new RobotModel(name, links, List.of(group), AllowedCollisions.NONE);
    return new Arm(robot, group, new JointSpace(group));
  }

  private static Joint joint(int index) {
    Joint.Type type = index % 2 == 1 ? Joint.Type.CONTINUOUS : Joint.Type.REVOLUTE;
    Joint.Limits limits = new Joint.Limits(-9, 9, 1, 1);
    return new Joint(
        "j" + index, type, Transform.translation(Vec3.UNIT_X), Vec3.UNIT_Z, limits, null);
  }

  double[] random(Random random) {
    return random.doubles(group.size(), -9, 9).toArray();
  }

  JointPath path(double[]... points) {
    return JointPath.unwrapped(space, List.of(points));
  }

  JointPath learn(ExperienceLibrary library, double[]... points) {
    library.learn(robot, group, path(points));
    return path(points);
  }

  Entry taught(String name, double[]... points) {
    return Entry.of(GroupKey.of(robot, group), name, true, 0, Instant.EPOCH, path(points));
  }

  List<Experience> nearest(ExperienceLibrary library, double[] start, double[] goal, int count) {
    return library.nearest(robot, group, start, goal, count);
  }

  /** Every path of this arm, by the distance of its ends from zero. */
  List<JointPath> all(ExperienceLibrary library) {
    double[] zero = new double[group.size()];
    return nearest(library, zero, zero, Integer.MAX_VALUE).stream().map(Experience::path).toList();
  }

  static double[] at(double... positions) {
    return positions;
  }
}
