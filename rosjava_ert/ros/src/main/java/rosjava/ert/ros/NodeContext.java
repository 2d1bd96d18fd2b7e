package rosjava.ert.ros;

import rosjava.ert.ros.concurrent.Workers;
import rosjava.ert.ros.transport.Network;
import rosjava.ert.ros.xmlrpc.XmlRpcClient;

/** What a node's publishers, subscribers and services share. */
record NodeContext(
    String name, Network network, Workers workers, XmlRpcClient peers, MasterClient master) {

  static NodeContext open(NodeConfiguration configuration) {
    String name = configuration.name();
    var network = new Network(name);
    var peers = new XmlRpcClient(network, name);
    var master = new MasterClient(peers, configuration.masterUri());
    return new NodeContext(name, network, new Workers(name), peers, master);
  }

  void close() {
    network.close();
    workers.close();
  }
}
