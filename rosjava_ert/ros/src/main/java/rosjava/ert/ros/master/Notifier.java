package rosjava.ert.ros.master;

import java.io.IOException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rosjava.ert.ros.concurrent.OrderedExecutor;
import rosjava.ert.ros.xmlrpc.XmlRpcClient;

/** Calls nodes back, each in order, without making the master or other nodes wait for one. */
final class Notifier {
  private static final Logger LOG = LoggerFactory.getLogger(Notifier.class);

  private final XmlRpcClient client;
  private final Executor threads;
  private final Map<String, Executor> queues = new ConcurrentHashMap<>();

  Notifier(XmlRpcClient client, Executor threads) {
    this.client = client;
    this.threads = threads;
  }

  void send(String uri, String method, Object... arguments) {
    queues
        .computeIfAbsent(uri, any -> new OrderedExecutor(uri, threads))
        .execute(
            () -> {
              try {
                client.call(uri, method, arguments);
              } catch (IOException e) {
                LOG.debug("{} did not take {}: {}", uri, method, e.getMessage());
              }
            });
  }
}
