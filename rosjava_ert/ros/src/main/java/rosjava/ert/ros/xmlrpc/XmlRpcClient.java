package rosjava.ert.ros.xmlrpc;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import rosjava.ert.ros.transport.Endpoint;
import rosjava.ert.ros.transport.Network;

/** Calls the APIs of masters and nodes in one caller's name. Any thread may use it; it blocks. */
public final class XmlRpcClient {
  private static final Duration TIMEOUT = Duration.ofSeconds(5);

  private final Network network;
  private final String caller;
  private final Duration timeout;

  /** {@code caller} is sent as the first argument of each call. */
  public XmlRpcClient(Network network, String caller) {
    this(network, caller, TIMEOUT);
  }

  private XmlRpcClient(Network network, String caller, Duration timeout) {
    this.network = network;
    this.caller = caller;
    this.timeout = timeout;
  }

  /** A client that waits this long to connect, and again for the answer. */
  public XmlRpcClient withTimeout(Duration value) {
    return new XmlRpcClient(network, caller, value);
  }

  /** Returns the peer's reply, whatever its code; throws if there is none. */
  public Reply call(String uri, String method, Object... arguments) throws IOException {
    var all = new ArrayList<Object>(List.of(arguments));
    all.add(0, caller);
    byte[] answer = network.post(Endpoint.parse(uri), XmlRpcWriter.call(method, all), timeout);
    if (XmlRpcReader.response(answer) instanceof List<?> triple
        && triple.size() == 3
        && triple.get(0) instanceof Integer code) {
      return new Reply(code, String.valueOf(triple.get(1)), triple.get(2));
    }
    throw new IOException("the answer to " + method + " is not [code, text, value]");
  }
}
