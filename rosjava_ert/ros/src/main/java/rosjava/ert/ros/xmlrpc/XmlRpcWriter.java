package rosjava.ert.ros.xmlrpc;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Base64;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * Writes the subset of XML-RPC that roscpp can read: no self-closed tags and no numeric character
 * references, which is why no general XML writer is used.
 */
final class XmlRpcWriter {
  static final DateTimeFormatter DATE_TIME =
      DateTimeFormatter.ofPattern("yyyyMMdd'T'HH:mm:ss", Locale.ROOT);

  private final StringBuilder xml = new StringBuilder("<?xml version=\"1.0\"?>\n");

  private XmlRpcWriter() {}

  static byte[] call(String method, List<?> arguments) {
    var out = new XmlRpcWriter().raw("<methodCall>").element("methodName", method).raw("<params>");
    arguments.forEach(argument -> out.raw("<param>").value(argument).raw("</param>"));
    return out.raw("</params></methodCall>").bytes();
  }

  static byte[] response(Object value) {
    var out = new XmlRpcWriter().raw("<methodResponse><params><param>").value(value);
    return out.raw("</param></params></methodResponse>").bytes();
  }

  static byte[] fault(String text) {
    var out = new XmlRpcWriter().raw("<methodResponse><fault>").value(faultValue(text));
    return out.raw("</fault></methodResponse>").bytes();
  }

  static Map<String, Object> faultValue(String text) {
    return Map.of("faultCode", 1, "faultString", text);
  }

  private XmlRpcWriter value(Object value) {
    raw("<value>");
    if (value instanceof Collection<?> items) {
      raw("<array><data>");
      items.forEach(this::value);
      raw("</data></array>");
    } else if (value instanceof Map<?, ?> members) {
      raw("<struct>");
      members.forEach(
          (key, item) -> raw("<member>").element("name", key).value(item).raw("</member>"));
      raw("</struct>");
    } else {
      scalar(value);
    }
    return raw("</value>");
  }

  private void scalar(Object value) {
    if (value instanceof String) {
      element("string", value);
    } else if (value instanceof Boolean flag) {
      element("boolean", flag ? 1 : 0);
    } else if (value instanceof Integer) {
      element("i4", value);
    } else if (value instanceof Long number) {
      element(number == number.intValue() ? "i4" : "i8", number);
    } else if (value instanceof Double) {
      element("double", value);
    } else if (value instanceof byte[] bytes) {
      element("base64", Base64.getEncoder().encodeToString(bytes));
    } else if (value instanceof LocalDateTime time) {
      element("dateTime.iso8601", DATE_TIME.format(time));
    } else {
      throw new IllegalArgumentException("XML-RPC cannot carry a " + value.getClass().getName());
    }
  }

  private XmlRpcWriter element(String tag, Object content) {
    String text = content.toString().replace("&", "&amp;");
    text = text.replace("<", "&lt;").replace(">", "&gt;");
    return raw("<" + tag + ">").raw(text).raw("</" + tag + ">");
  }

  private XmlRpcWriter raw(String text) {
    xml.append(text);
    return this;
  }

  private byte[] bytes() {
    return xml.toString().getBytes(UTF_8);
  }
}
