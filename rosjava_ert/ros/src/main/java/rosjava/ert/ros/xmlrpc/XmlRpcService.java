package rosjava.ert.ros.xmlrpc;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Turns the body of each request into that of its response. A method's {@link
 * IllegalArgumentException} becomes code -1; anything else that goes wrong becomes a fault.
 */
public final class XmlRpcService implements UnaryOperator<byte[]> {
  private static final Logger LOG = LoggerFactory.getLogger(XmlRpcService.class);

  private final Function<Call, Reply> api;

  /** {@code api} is called from many threads at once. */
  public XmlRpcService(Function<Call, Reply> api) {
    this.api = api;
  }

  @Override
  public byte[] apply(byte[] request) {
    try {
      Call call = XmlRpcReader.call(request);
      if (call.method().equals("system.multicall")) {
        return XmlRpcWriter.response(call.list(0).stream().map(this::answerOneOfMany).toList());
      }
      return XmlRpcWriter.response(answer(call));
    } catch (IOException | IllegalArgumentException e) {
      return XmlRpcWriter.fault(String.valueOf(e.getMessage()));
    } catch (RuntimeException e) {
      LOG.error("an XML-RPC call failed", e);
      return XmlRpcWriter.fault(e.toString());
    }
  }

  /** roslaunch and rosparam set their parameters in batches. */
  private Object answerOneOfMany(Object entry) {
    if (entry instanceof Map<?, ?> fields
        && fields.get("methodName") instanceof String method
        && fields.get("params") instanceof List<?> arguments) {
      return List.of(answer(new Call(method, arguments)));
    }
    return XmlRpcWriter.faultValue("a multicall entry needs methodName and params");
  }

  private List<Object> answer(Call call) {
    try {
      return api.apply(call).toList();
    } catch (IllegalArgumentException e) {
      return Reply.error(String.valueOf(e.getMessage())).toList();
    }
  }
}
