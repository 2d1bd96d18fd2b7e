package rosjava.ert.cli.fuzz;

import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import rosjava.ert.ros.transport.TcprosFuzzing;
import rosjava.ert.ros.xmlrpc.XmlRpcFuzzing;

/** The parsers that are fuzzed. */
enum Parser {
  TCPROS(TcprosFuzzing::seeds, TcprosFuzzing::accepts),
  XMLRPC(XmlRpcFuzzing::seeds, XmlRpcFuzzing::accepts),
  MESSAGES(MessageParsers::messageSeeds, MessageParsers::message),
  URDF(() -> Seeds.files("robot.urdf"), FileParsers::urdf),
  SRDF(() -> Seeds.files("robot.srdf"), FileParsers::srdf),
  STL(Seeds::stl, input -> FileParsers.mesh("stl", input)),
  OBJ(() -> Seeds.files("plate.obj"), input -> FileParsers.mesh("obj", input)),
  DAE(() -> Seeds.files("plate.dae"), input -> FileParsers.mesh("dae", input)),
  OCTOMAP(MessageParsers::octomapSeeds, MessageParsers::octomap),
  YAML(() -> Seeds.files("limits.yaml", "scene.yaml", "request.yaml"), FileParsers::yaml);

  final Supplier<List<byte[]>> seeds;

  /** Whether it takes or duly refuses an input. Whatever this throws is a finding. */
  final Predicate<byte[]> accepts;

  Parser(Supplier<List<byte[]>> seeds, Predicate<byte[]> accepts) {
    this.seeds = seeds;
    this.accepts = accepts;
  }
}
