package rosjava.ert.node.convert.scene;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import rosjava.ert.messages.geometry_msgs.Quaternion;
import rosjava.ert.messages.geometry_msgs.Transform;
import rosjava.ert.messages.geometry_msgs.TransformStamped;
import rosjava.ert.messages.geometry_msgs.Vector3;
import rosjava.ert.node.convert.PoseMessages;

class TransformTreeTest {
  @Test
  void aFramePastTheLimitIsNamedAndTheOthersAreKept() {
    var identity = new Transform(Vector3.DEFAULT, new Quaternion(0, 0, 0, 1));
    List<TransformStamped> frames =
        IntStream.rangeClosed(0, Capacity.FRAMES)
            .mapToObj(i -> new TransformStamped(PoseMessages.header("map"), "frame" + i, identity))
            .toList();
    Map<String, String> faults = new HashMap<>();

    TransformTree tree = TransformTree.EMPTY.with(frames, faults);

    assertThat(faults).containsOnlyKeys("frame" + Capacity.FRAMES);
    assertThat(faults.get("frame" + Capacity.FRAMES)).contains("10000", "tf frames");
    assertThat(tree.find("frame0", "frame" + (Capacity.FRAMES - 1))).isPresent();
  }
}
