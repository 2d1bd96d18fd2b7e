package rosjava.ert.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rosjava.ert.planning.description.PackagePath;
import rosjava.ert.planning.description.RobotLoader;
import rosjava.ert.planning.geometry.Quaternion;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.geometry.Vec3;
import rosjava.ert.planning.kinematics.Anchor;
import rosjava.ert.planning.model.RobotModel;
import rosjava.ert.planning.preparation.InverseKinematics;
import rosjava.ert.planning.problem.ConstraintSet;
import rosjava.ert.planning.scene.Scene;
import rosjava.ert.ros.testing.Prerequisites;

/**
 * Has Orocos KDL judge our kinematics on the official URDF. The system property {@code ert.poses}
 * sets how many poses the solvers get; their times are printed, and not judged.
 */
@Tag("paired")
class KdlIT {
  private static final String PYTHON = "/usr/bin/python3";
  private static final Path PEERS =
      ErtCommand.root().resolve("rosjava_ert/cli/src/test/python/kdl");
  private static final int POSES = Integer.getInteger("ert.poses", 500);

  @TempDir Path folder;

  @BeforeEach
  void requireKdl() throws Exception {
    Prerequisites.require(
        Files.exists(Path.of(PYTHON))
            && Run.of(new ProcessBuilder(PYTHON, "-c", "import PyKDL"), folder).exitCode() == 0,
        "python3-pykdl");
  }

  private String peer(String script, String command, Object... arguments) throws Exception {
    List<String> words =
        new ArrayList<>(
            List.of(
                PYTHON,
                "-B",
                "" + PEERS.resolve(script),
                command,
                "" + SharedData.file(SharedData.FETCH_URDF)));
    Arrays.stream(arguments).map(String::valueOf).forEach(words::add);
    return Run.of(new ProcessBuilder(words), folder).exitedWith(0).out();
  }

  @ParameterizedTest
  @CsvSource({"arm, torso_lift_link", "arm_with_torso, base_link"})
  void inverseKinematicsReachesRandomPoses(String name, String base) throws Exception {
    RobotModel robot =
        RobotLoader.load(
            SharedData.file(SharedData.FETCH_URDF),
            SharedData.file(SharedData.FETCH_SRDF),
            SharedData.file(SharedData.FETCH_LIMITS),
            PackagePath.withEnvironment(List.of(SharedData.file(""))));
    Path poses =
        Files.writeString(folder.resolve("poses.txt"), peer("ik_peer.py", "poses", base, POSES));
    List<String> solutions = List.of();
    // The first rounds are for the JIT.
    for (int round = 0; round < 3; round++) {
      solutions =
          Files.readAllLines(poses).stream().map(line -> solve(robot, name, base, line)).toList();
    }
    String verdict =
        peer(
            "ik_peer.py",
            "judge",
            base,
            poses,
            Files.write(folder.resolve("solutions.txt"), solutions));
    System.out.print(name + "\n" + verdict);
    assertThat(verdict).contains("ours: " + POSES + " right and 0 wrong");
  }

  /** Returns the time taken, setting up included, and then the solution. */
  private static String solve(RobotModel robot, String group, String base, String line) {
    double[] v = Arrays.stream(line.split(" ")).mapToDouble(Double::parseDouble).toArray();
    Scene scene = Scene.empty(robot);
    long start = System.nanoTime();
    Anchor target =
        new Anchor(
            base, Transform.of(new Vec3(v[0], v[1], v[2]), new Quaternion(v[3], v[4], v[5], v[6])));
    Optional<double[]> found =
        new InverseKinematics(
                scene,
                robot.group(group).orElseThrow(),
                ConstraintSet.pose(Anchor.of("gripper_link"), target),
                ConstraintSet.NONE,
                false)
            .next(2000);
    long nanos = System.nanoTime() - start;
    return nanos
        + Arrays.stream(found.orElse(new double[0]))
            .mapToObj(value -> " " + value)
            .collect(Collectors.joining());
  }

  @ParameterizedTest
  @CsvSource({"pose, 14", "carry, 11"})
  void benchSolvesProblemsAboutTheGripperToTheSatisfactionOfKdlAndTheReferee(String kind, int least)
      throws Exception {
    String referee = Prerequisites.referee();
    List<Object> arguments = new ArrayList<>(List.of("set"));
    ProblemFiles.find(SharedData.file("problems")).stream()
        .map(ProblemFiles::request)
        .filter(request -> request.toString().matches(".*request004[12]\\.yaml"))
        // In a cage the hand points down, and we find no way out between the bars like that.
        .filter(request -> kind.equals("pose") || !request.toString().contains("cage_fetch"))
        .forEach(arguments::add);
    peer("pose_problems.py", kind, arguments.toArray());
    List<String> model =
        Stream.of(SharedData.FETCH_URDF, SharedData.FETCH_SRDF, SharedData.FETCH_LIMITS)
            .map(file -> "" + SharedData.file(file))
            .toList();
    Run.ert(
            folder,
            "bench",
            "--urdf=" + model.get(0),
            "--srdf=" + model.get(1),
            "--limits=" + model.get(2),
            "--package-path=" + SharedData.file(""),
            "--problems=set",
            "--timeout=5",
            "--warm-up=1",
            "--out=out")
        .exitedWith(0);
    peer("pose_problems.py", "judge", "out");
    Path pairs = folder.resolve("out/referee/pairs.txt");
    int solved = Files.readAllLines(pairs).size();
    assertThat(solved).as("solved, of %s", arguments.size() - 1).isGreaterThanOrEqualTo(least);
    ProcessBuilder check = new ProcessBuilder(referee, model.get(0), model.get(1), model.get(2));
    assertThat(Run.of(check.redirectInput(pairs.toFile()), folder).exitedWith(0).out())
        .contains(solved + " sound, 0 faulty");
  }
}
