package rosjava.ert.node.monitor;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rosjava.ert.messages.tf2_msgs.TFMessage;
import rosjava.ert.node.convert.scene.TransformTree;

/** The latest of tf, merged over all publishers of {@code /tf} and {@code /tf_static}. */
public final class TransformMonitor {
  private static final Logger LOG = LoggerFactory.getLogger(TransformMonitor.class);

  private final Set<String> warnedOf = new HashSet<>();
  private volatile TransformTree tree = TransformTree.EMPTY;

  public synchronized void accept(TFMessage message) {
    Map<String, String> faults = new HashMap<>();
    tree = tree.with(message.transforms(), faults);
    faults.forEach(
        (frame, cause) -> {
          if (warnedOf.add(frame)) {
            LOG.warn("tf frame '{}' is unknown until a good transform comes: {}", frame, cause);
          }
        });
  }

  public TransformTree latest() {
    return tree;
  }
}
