package rosjava.ert.cli;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import rosjava.ert.node.MoveGroup;
import rosjava.ert.ros.Node;
import rosjava.ert.ros.NodeConfiguration;
import rosjava.ert.ros.RosException;

/**
 * {@code ert share}, which {@code move_group.launch} runs while it is being read. A client in the
 * same launch starts sooner than the node could set its parameters, and does not wait for them. Nor
 * can the launch file set them, as it would replace those that the user has set.
 */
@Command(
    name = "share",
    hidden = true,
    description = "Internal: puts the defaults that clients read on a master that is running.",
    footer = "%nExample:%n  ert share")
final class ShareCommand implements Callable<Integer> {
  private static final Logger LOG = LoggerFactory.getLogger(ShareCommand.class);

  @Override
  public Integer call() {
    // Under the node's own name, the master would end a node that is running.
    String name = "ert_share_" + ProcessHandle.current().pid();
    try (Node node =
        Node.start(NodeConfiguration.parse(name, List.of(), System.getenv()), Duration.ZERO)) {
      MoveGroup.shareDefaults(node.parameters(), ErtCommand.root());
    } catch (RosException | IllegalArgumentException e) {
      // The launch may yet start a master or mend a parameter. If not, the node will say so.
      LOG.debug("leaving the defaults to the node: {}", e.getMessage());
    }
    return ErtCommand.DONE;
  }
}
