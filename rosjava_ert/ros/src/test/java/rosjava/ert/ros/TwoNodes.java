package rosjava.ert.ros;

import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Timeout;
import rosjava.ert.ros.master.Master;

/** A fresh embedded master with two nodes on it, for each test. */
@Timeout(120)
public abstract class TwoNodes {
  protected final Master master = Master.start(0);
  protected final Node alice = Node.start(NodeConfiguration.loopback("alice", master.uri()));
  protected final Node bob = Node.start(NodeConfiguration.loopback("bob", master.uri()));

  @AfterEach
  void shutDown() {
    alice.close();
    bob.close();
    master.close();
  }
}
