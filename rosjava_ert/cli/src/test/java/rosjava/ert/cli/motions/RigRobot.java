package rosjava.ert.cli.motions;

import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Stream;
import rosjava.ert.cli.motions.Recording.Setpoint;
import rosjava.ert.planning.model.RobotModel;
import rosjava.ert.planning.model.RobotState;
import rosjava.ert.ros.Node;
import rosjava.ert.simulation.SimulatedFetch;

/** The simulated Fetch, with every control cycle's setpoint on record. */
final class RigRobot {
  private final SimulatedFetch fetch;
  private final Queue<Setpoint> setpoints = new ConcurrentLinkedQueue<>();

  /** The controllers' time 0. A cycle is seen a varying while after its own time. */
  private double origin = Double.POSITIVE_INFINITY;

  /** It runs until the node shuts down. */
  RigRobot(Node driver, RobotModel robot) {
    fetch = SimulatedFetch.serve(driver, RobotState.initial(robot), 1);
    fetch.observe(
        (joints, seconds) -> {
          origin = Math.min(origin, MotionRig.now() - seconds);
          setpoints.add(new Setpoint(origin + seconds, joints));
        });
  }

  void place(RobotState state) {
    fetch.place(state);
  }

  /** Those since the last call. */
  List<Setpoint> takeSetpoints() {
    return Stream.generate(setpoints::poll).takeWhile(Objects::nonNull).toList();
  }
}
