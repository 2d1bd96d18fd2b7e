package rosjava.ert.ros.interop;

import static org.assertj.core.api.Assertions.assertThat;
import static rosjava.ert.ros.testing.Eventually.next;

import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import rosjava.ert.ros.Trials;
import rosjava.ert.ros.action.ActionServer;
import rosjava.ert.ros.logging.Rosout;
import rosjava.ert.ros.master.Master;
import rosjava.ert.ros.msg.actionlib.TestAction;
import rosjava.ert.ros.msg.roscpp.Logger;
import rosjava.ert.ros.testing.Child;
import rosjava.ert.ros.testing.Prerequisites;

/** On the embedded master, so that roscpp's strict XML-RPC parser reads all that we write. */
class RoscppIT extends RealPeers {
  @AutoClose private final Master master = Master.start(0);

  @Override
  String masterUri() {
    return master.uri();
  }

  @Test
  void aRoscppNodeUsesEveryPartOfTheProtocol() throws Exception {
    compilePeer();
    Rosout.attach(node);
    node.parameters().set("text", "<a & b>");
    node.parameters().set("empty", "");
    var server = new ActionServer<>(node, "twice", TestAction.TYPE, Trials::twiceAction);
    node.newLatchedPublisher("ping", Logger.TYPE).publish(new Logger("hello", ""));
    var answers = Trials.listen(node, "pong", Logger.TYPE);

    Child peer = shell.start("./peer").awaitOutput("action SUCCEEDED 42");

    assertThat(next(answers)).isEqualTo(new Logger("hello", "seen"));
    assertThat(peer.output())
        .contains("parameter <a & b> and ''", "service 0 ros", "service 1 ros");
    assertThat(node.parameters().get("from_cpp")).contains(List.of("<a & b>", ""));
    server.close();
  }

  private void compilePeer() throws Exception {
    Prerequisites.requireProgram("g++");
    Prerequisites.requireProgram("pkg-config");
    boolean installed = shell.start("pkg-config", "roscpp", "actionlib").awaitExit() == 0;
    Prerequisites.require(installed, "libroscpp-dev and libactionlib-dev");
    String build = "g++ \"$0\" -o peer $(pkg-config --cflags --libs roscpp actionlib)";
    shell.run("sh", "-c", build, SOURCES.resolve("peer.cpp").toString());
  }
}
