package rosjava.ert.cli.demo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;
import rosjava.ert.cli.ErtCommand;
import rosjava.ert.messages.geometry_msgs.Point;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.model.RobotState;

class PosturesTest {
  @Test
  void eachReachPutsALevelGripperOnItsTarget() {
    var postures = new Postures(RobotState.initial(Demo.loadFetch(ErtCommand.root())));
    var random = new Random(0);
    for (Shelf.Bay bay : Shelf.bays()) {
      Point target = bay.target(random);
      Transform gripper = postures.reaching(target).pose("gripper_link");
      var at = gripper.translation();
      assertThat(new double[] {at.x(), at.y(), at.z(), gripper.axisX().z()})
          .containsExactly(new double[] {target.x(), target.y(), target.z(), 0}, within(1e-9));
    }
  }
}
