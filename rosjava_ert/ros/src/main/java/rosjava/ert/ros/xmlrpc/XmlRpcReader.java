package rosjava.ert.ros.xmlrpc;

import static javax.xml.stream.XMLStreamConstants.END_ELEMENT;
import static javax.xml.stream.XMLStreamConstants.START_ELEMENT;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Parses XML-RPC documents. One with a DOCTYPE is refused, so no entity is ever expanded. */
final class XmlRpcReader {
  private static final int MAX_DEPTH = 100;
  private static final int MAX_VALUES = 1_000_000;

  private final XMLStreamReader xml;
  private int values;

  private XmlRpcReader(byte[] document) throws XMLStreamException {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    // Newer JDKs count each &lt; against limits that a large URDF exceeds.
    factory.setProperty("jdk.xml.maxGeneralEntitySizeLimit", "0");
    factory.setProperty("jdk.xml.totalEntitySizeLimit", "0");
    xml = factory.createXMLStreamReader(new ByteArrayInputStream(document));
  }

  static Call call(byte[] document) throws IOException {
    try {
      var in = new XmlRpcReader(document);
      in.enter("methodCall");
      in.enter("methodName");
      String method = in.xml.getElementText().strip();
      return new Call(method, in.hasChild("params") ? in.parameters() : List.of());
    } catch (XMLStreamException e) {
      throw new IOException("malformed XML-RPC call: " + e.getMessage(), e);
    }
  }

  /** The value returned; a fault is thrown. */
  static Object response(byte[] document) throws IOException {
    try {
      var in = new XmlRpcReader(document);
      in.enter("methodResponse");
      in.xml.nextTag();
      boolean fault = in.xml.getLocalName().equals("fault");
      if (!fault) {
        in.enter("param");
      }
      in.enter("value");
      Object value = in.value(0);
      if (fault) {
        throw new IOException("XML-RPC fault " + value);
      }
      return value;
    } catch (XMLStreamException e) {
      throw new IOException("malformed XML-RPC response: " + e.getMessage(), e);
    }
  }

  private List<Object> parameters() throws XMLStreamException {
    var parameters = new ArrayList<Object>();
    while (hasChild("param")) {
      enter("value");
      parameters.add(value(0));
      leave();
    }
    return parameters;
  }

  /** Reads from just inside a value tag to its end. One without a type is a string. */
  private Object value(int depth) throws XMLStreamException {
    if (depth > MAX_DEPTH) {
      throw new XMLStreamException("values are nested more than " + MAX_DEPTH + " deep");
    }
    if (++values > MAX_VALUES) {
      throw new XMLStreamException("there are more than " + MAX_VALUES + " values");
    }
    var text = new StringBuilder();
    while (xml.next() != START_ELEMENT) {
      if (xml.isEndElement()) {
        return text.toString();
      } else if (xml.isCharacters()) {
        text.append(xml.getText());
      }
    }
    String type = xml.getLocalName();
    Object value =
        switch (type) {
          case "array" -> array(depth);
          case "struct" -> struct(depth);
          case "string" -> xml.getElementText();
          default -> scalar(type, xml.getElementText().strip());
        };
    leave();
    return value;
  }

  private List<Object> array(int depth) throws XMLStreamException {
    var items = new ArrayList<Object>();
    enter("data");
    while (hasChild("value")) {
      items.add(value(depth + 1));
    }
    leave();
    return items;
  }

  private Map<String, Object> struct(int depth) throws XMLStreamException {
    var members = new LinkedHashMap<String, Object>();
    while (hasChild("member")) {
      enter("name");
      String name = xml.getElementText();
      enter("value");
      members.put(name, value(depth + 1));
      leave();
    }
    return members;
  }

  private static Object scalar(String type, String text) throws XMLStreamException {
    try {
      return switch (type) {
        case "i4", "int" -> Integer.valueOf(text);
        case "i8" -> Long.valueOf(text);
        case "boolean" -> Integer.parseInt(text) != 0;
        case "double" -> real(text);
        case "base64" -> Base64.getMimeDecoder().decode(text);
        case "dateTime.iso8601" -> LocalDateTime.parse(text, XmlRpcWriter.DATE_TIME);
        default -> throw new XMLStreamException("values of type <" + type + "> are not supported");
      };
    } catch (IllegalArgumentException | DateTimeException e) {
      throw new XMLStreamException("'" + text + "' is not a valid <" + type + ">", e);
    }
  }

  private static double real(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "inf" -> Double.POSITIVE_INFINITY;
      case "-inf" -> Double.NEGATIVE_INFINITY;
      case "nan", "-nan" -> Double.NaN;
      default -> Double.parseDouble(text);
    };
  }

  /** Enters the next child, which must have this tag, or leaves the parent if there is none. */
  private boolean hasChild(String tag) throws XMLStreamException {
    if (xml.nextTag() == END_ELEMENT) {
      return false;
    }
    xml.require(START_ELEMENT, null, tag);
    return true;
  }

  private void enter(String tag) throws XMLStreamException {
    if (!hasChild(tag)) {
      throw new XMLStreamException("<" + tag + "> is missing");
    }
  }

  private void leave() throws XMLStreamException {
    if (xml.nextTag() != END_ELEMENT) {
      throw new XMLStreamException("<" + xml.getLocalName() + "> is out of place");
    }
  }
}
