package rosjava.ert.ros.xmlrpc;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;

/** Lets a fuzzer reach the XML-RPC reader and writer. */
public final class XmlRpcFuzzing {
  private XmlRpcFuzzing() {}

  /** A call, a response and a fault, with values of every type. */
  public static List<byte[]> seeds() {
    List<Object> values =
        List.of(
            "/a <&> é",
            7,
            1L << 40,
            true,
            -0.5,
            new byte[] {1, 2},
            LocalDateTime.of(2020, 1, 2, 3, 4),
            Map.of("key", List.of(List.of(), "")));
    return List.of(
        XmlRpcWriter.call("setParam", values),
        XmlRpcWriter.response(values),
        XmlRpcWriter.fault("no"));
  }

  /**
   * Asserts that what is read, once written into an answer, is still a value and never markup.
   * Returns whether the input was accepted.
   */
  public static boolean accepts(byte[] input) {
    Object value;
    try {
      value = XmlRpcReader.call(input).arguments();
    } catch (IOException notACall) {
      try {
        value = XmlRpcReader.response(input);
      } catch (IOException refusal) {
        echo(String.valueOf(notACall.getMessage()));
        return false;
      }
    }
    Object echoed = echo(value);
    assertThat(XmlRpcWriter.response(echo(echoed))).isEqualTo(XmlRpcWriter.response(echoed));
    return true;
  }

  /** Throws {@link UncheckedIOException} with the cause if the call is refused. */
  public static void readCall(byte[] input) {
    try {
      XmlRpcReader.call(input);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Object echo(Object value) {
    try {
      return XmlRpcReader.response(XmlRpcWriter.response(value));
    } catch (IOException e) {
      // A call's arguments are one level deeper as a list.
      assertThat(e).hasMessageContaining("nested more than");
      return "";
    }
  }
}
