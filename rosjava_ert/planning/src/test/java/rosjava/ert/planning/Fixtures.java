package rosjava.ert.planning;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import rosjava.ert.planning.description.PackagePath;
import rosjava.ert.planning.description.RobotLoader;
import rosjava.ert.planning.geometry.Mesh;
import rosjava.ert.planning.geometry.PlacedShape;
import rosjava.ert.planning.geometry.Shape;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.geometry.Vec3;
import rosjava.ert.planning.model.AllowedCollisions;
import rosjava.ert.planning.model.Group;
import rosjava.ert.planning.model.Joint;
import rosjava.ert.planning.model.JointSpace;
import rosjava.ert.planning.model.Link;
import rosjava.ert.planning.model.RobotModel;
import rosjava.ert.planning.problem.JointGoal;
import rosjava.ert.planning.problem.PlanRequest;
import rosjava.ert.planning.problem.PlannerId;
import rosjava.ert.planning.scene.Scene;
import rosjava.ert.planning.scene.SceneObject;

/** Robots, scenes and requests for tests. */
public final class Fixtures {
  private static final Path ROOT = Path.of(System.getProperty("ert.root"));

  public static final RobotModel FETCH =
      RobotLoader.load(
          ROOT.resolve("urdf/fetch.urdf"),
          ROOT.resolve("config/fetch.srdf"),
          ROOT.resolve("config/joint_limits.yaml"),
          PackagePath.withEnvironment(List.of()));
  public static final Group ARM = FETCH.group("arm_with_torso").orElseThrow();

  /** Has every kind of joint and shape, on axes that are not aligned with anything. */
  public static final RobotModel ODDITY = oddity();

  public static final Group ODD_ARM = ODDITY.groups().get(0);

  private Fixtures() {}

  private static RobotModel oddity() {
    Vec3 skew = new Vec3(1, 2, 3).normalized();
    List<Link> links = new ArrayList<>();
    addLink(links, Joint.Type.FIXED, Vec3.UNIT_X, null, new Shape.Box(0.3, 0.3, 0.1));
    addLink(links, Joint.Type.CONTINUOUS, skew, null, new Shape.Cylinder(0.12, 0.03));
    addLink(links, Joint.Type.REVOLUTE, Vec3.UNIT_Y, null, bowl(0.06));
    addLink(links, Joint.Type.FIXED, Vec3.UNIT_X, null, new Shape.Sphere(0.04));
    addLink(
        links,
        Joint.Type.REVOLUTE,
        Vec3.UNIT_X,
        new Joint.Mimic("joint2", -1.5, 0.2),
        new Shape.Cone(0.1, 0.04));
    addLink(links, Joint.Type.PRISMATIC, skew, null, new Shape.Box(0.02, 0.1, 0.05));
    addLink(links, Joint.Type.REVOLUTE, Vec3.UNIT_Y, null, bowl(0.05));
    Group arm = new Group("arm", links.stream().map(Link::joint).filter(Joint::isActive).toList());
    return new RobotModel("oddity", links, List.of(arm), AllowedCollisions.NONE);
  }

  private static void addLink(
      List<Link> links, Joint.Type type, Vec3 axis, Joint.Mimic mimic, Shape shape) {
    int n = links.size();
    double range =
        type == Joint.Type.CONTINUOUS
            ? Double.POSITIVE_INFINITY
            : type == Joint.Type.PRISMATIC ? 0.15 : 2.8;
    Transform origin =
        n == 0
            ? Transform.IDENTITY
            : Transform.ofRpy(new Vec3(0.02, 0, 0.17), new Vec3(0.3, -0.2, 0.1 * n));
    Joint joint =
        new Joint(
            n == 0 ? "" : "joint" + n,
            type,
            origin,
            axis,
            new Joint.Limits(-range, range, 1, 2),
            mimic);
    links.add(
        new Link(
            "link" + n,
            n - 1,
            joint,
            List.of(
                new PlacedShape(
                    shape, Transform.ofRpy(new Vec3(0, 0.01, 0.03), new Vec3(0.2, 0, 0))))));
  }

  /** An open, hollow mesh. */
  public static Mesh bowl(double radius) {
    int n = 7;
    double[] coordinates = new double[3 * n * n];
    List<Integer> corners = new ArrayList<>();
    for (int i = 0; i < n * n; i++) {
      double x = 2.0 * (i % n) / (n - 1) - 1;
      double y = 2.0 * (i / n) / (n - 1) - 1;
      System.arraycopy(
          new double[] {radius * x, radius * y, radius * (x * x + y * y) / 2},
          0,
          coordinates,
          3 * i,
          3);
      if (i % n > 0 && i >= n) {
        corners.addAll(List.of(i, i - 1, i - n, i - 1, i - n - 1, i - n));
      }
    }
    return new Mesh(coordinates, corners.stream().mapToInt(i -> i).toArray());
  }

  public static SceneObject object(String id, Shape shape, Transform pose) {
    return new SceneObject(id, pose, List.of(new PlacedShape(shape, Transform.IDENTITY)));
  }

  public static SceneObject box(String id, Vec3 size, Vec3 centre) {
    return object(id, new Shape.Box(size.x(), size.y(), size.z()), Transform.translation(centre));
  }

  /** Plates 2 mm thick, poles, balls, cones and meshes, in a cube around a point. */
  public static List<SceneObject> clutter(
      SplittableRandom random, int count, Vec3 centre, double half) {
    List<Shape> shapes =
        List.of(
            new Shape.Box(0.3, 0.2, 0.002),
            new Shape.Cylinder(0.4, 0.01),
            new Shape.Sphere(0.07),
            new Shape.Cone(0.2, 0.08),
            bowl(0.15));
    List<SceneObject> objects = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      objects.add(
          object(
              "thing" + i,
              shapes.get(i % shapes.size()),
              Transform.ofRpy(centre.plus(vector(random, half)), vector(random, Math.PI))));
    }
    return objects;
  }

  public static Vec3 vector(SplittableRandom random, double half) {
    return new Vec3(
        random.nextDouble(-half, half),
        random.nextDouble(-half, half),
        random.nextDouble(-half, half));
  }

  public static double[] randomState(Group group, SplittableRandom random) {
    JointSpace space = new JointSpace(group);
    double[] state = new double[group.size()];
    for (int j = 0; j < state.length; j++) {
      state[j] = random.nextDouble(space.lower(j), space.upper(j));
    }
    return state;
  }

  public static Scene at(Scene scene, Group group, double... positions) {
    return scene.withState(scene.state().with(group.jointNames(), positions));
  }

  public static JointGoal goal(Group group, double... positions) {
    List<JointGoal.Range> ranges = new ArrayList<>();
    for (int j = 0; j < positions.length; j++) {
      ranges.add(new JointGoal.Range(group.jointNames().get(j), positions[j], 0, 0));
    }
    return new JointGoal(ranges);
  }

  public static PlanRequest request(Scene scene, Group group, JointGoal... goals) {
    return new PlanRequest(
        scene, group, List.of(goals), PlannerId.ERT_CONNECT, Duration.ofMinutes(1), 1, 1);
  }

  public static void assertSamePose(Transform actual, Transform expected, double tolerance) {
    assertThat(actual.translation().distanceTo(expected.translation())).isLessThan(tolerance);
    assertThat(actual.axisX().distanceTo(expected.axisX())).isLessThan(tolerance);
    assertThat(actual.axisY().distanceTo(expected.axisY())).isLessThan(tolerance);
  }
}
