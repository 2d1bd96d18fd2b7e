package rosjava.ert.planning.description;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;
import rosjava.ert.planning.geometry.Vec3;

/** An element of a URDF, SRDF or DAE that knows its file and line, so that errors can name them. */
final class XmlElement {
  private static final String XACRO =
      "this is an unexpanded xacro file; run it through xacro first";

  private final String tag;
  private final String place;
  private final Map<String, String> attributes = new HashMap<>();
  private final List<XmlElement> children = new ArrayList<>();
  private final StringBuilder content = new StringBuilder();

  private XmlElement(String tag, String place) {
    this.tag = tag;
    this.place = place;
  }

  static XmlElement parseRobot(TextSource source) {
    return parse(source, "robot");
  }

  /** Parses a document with this root. A DOCTYPE, and so any entity, is refused. */
  static XmlElement parse(TextSource source, String rootTag) {
    TreeBuilder tree = new TreeBuilder(source);
    try {
      SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
      factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
      factory.newSAXParser().parse(new InputSource(new StringReader(tree.text)), tree);
    } catch (SAXParseException e) {
      throw new DescriptionException(tree.place(e.getLineNumber()), "bad XML: " + e.getMessage());
    } catch (SAXException | IOException | ParserConfigurationException e) {
      throw new DescriptionException(source.name(), "bad XML: " + e.getMessage());
    }
    XmlElement root = tree.open.getFirst().children.get(0);
    if (!root.tag.equals(rootTag)) {
      throw root.error("the root element is <" + root.tag + ">, not <" + rootTag + ">");
    }
    return root;
  }

  String tag() {
    return tag;
  }

  String place() {
    return place;
  }

  List<XmlElement> children() {
    return children;
  }

  List<XmlElement> children(String childTag) {
    return children.stream().filter(child -> child.tag.equals(childTag)).toList();
  }

  /** The child with this tag, of which there may be one at most. */
  Optional<XmlElement> optionalChild(String childTag) {
    List<XmlElement> found = children(childTag);
    if (found.size() > 1) {
      throw found.get(1).error("<" + tag + "> has more than one <" + childTag + ">");
    }
    return found.stream().findFirst();
  }

  XmlElement child(String childTag) {
    return optionalChild(childTag)
        .orElseThrow(() -> error("<" + tag + "> needs a <" + childTag + ">"));
  }

  boolean has(String attribute) {
    return attributes.containsKey(attribute);
  }

  String text(String attribute) {
    String value = attributes.get(attribute);
    if (value == null || value.isBlank()) {
      throw error("<" + tag + "> needs the attribute '" + attribute + "'");
    }
    if (value.contains("${") || value.contains("$(")) {
      throw error(attribute + " is '" + value + "': " + XACRO);
    }
    return value.strip();
  }

  double number(String attribute) {
    return numbers(attribute, 1)[0];
  }

  double number(String attribute, double absent) {
    return has(attribute) ? number(attribute) : absent;
  }

  Vec3 vector(String attribute) {
    double[] values = numbers(attribute, 3);
    return new Vec3(values[0], values[1], values[2]);
  }

  Vec3 vector(String attribute, Vec3 absent) {
    return has(attribute) ? vector(attribute) : absent;
  }

  private double[] numbers(String attribute, int count) {
    String text = text(attribute);
    double[] values = Arrays.stream(text.split("\\s+")).mapToDouble(Numbers::finiteOrNaN).toArray();
    if (values.length != count || Arrays.stream(values).anyMatch(Double::isNaN)) {
      String wanted = count == 1 ? "a finite number" : count + " finite numbers";
      throw error(attribute + " of <" + tag + "> is '" + text + "'; it must be " + wanted);
    }
    return values;
  }

  /** The numbers between this element's tags. */
  double[] content() {
    String[] words = content.toString().strip().split("\\s+", -1);
    double[] values = new double[words[0].isEmpty() ? 0 : words.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = Numbers.finiteOrNaN(words[i]);
      if (Double.isNaN(values[i])) {
        throw error("<" + tag + "> holds '" + words[i] + "', which is no finite number");
      }
    }
    return values;
  }

  double[] content(int count) {
    double[] values = content();
    if (values.length != count) {
      throw error("<" + tag + "> holds " + values.length + " numbers, not " + count);
    }
    return values;
  }

  /** Refuses any other attribute, where a misspelt one would silently take its default. */
  XmlElement allowing(String... known) {
    for (String attribute : attributes.keySet()) {
      if (!List.of(known).contains(attribute)) {
        throw error("<" + tag + "> has no attribute '" + attribute + "'; it has " + List.of(known));
      }
    }
    return this;
  }

  /** Builds a value, and blames this element if the value refuses its arguments. */
  <T> T blame(Supplier<T> builder) {
    try {
      return builder.get();
    } catch (IllegalArgumentException e) {
      throw error(String.valueOf(e.getMessage()));
    }
  }

  DescriptionException error(String cause) {
    return new DescriptionException(place, cause);
  }

  private static final class TreeBuilder extends DefaultHandler {
    private final TextSource source;
    private final String text;
    private final int skippedLines;
    private final Deque<XmlElement> open = new ArrayDeque<>(List.of(new XmlElement("", "")));
    private @Nullable Locator locator;

    TreeBuilder(TextSource source) {
      // ROS's parsers allow blank lines before the XML declaration.
      this.source = source;
      text = source.text().stripLeading();
      int skipped = source.text().length() - text.length();
      skippedLines = (int) source.text().chars().limit(skipped).filter(c -> c == '\n').count();
    }

    String place(int line) {
      return source.place(line + skippedLines);
    }

    @Override
    public void setDocumentLocator(Locator documentLocator) {
      locator = documentLocator;
    }

    @Override
    public void startElement(String uri, String localName, String tag, Attributes attributes) {
      XmlElement element =
          new XmlElement(tag, place(locator == null ? 0 : locator.getLineNumber()));
      if (tag.startsWith("xacro:")) {
        throw element.error("<" + tag + ">: " + XACRO);
      }
      for (int i = 0; i < attributes.getLength(); i++) {
        element.attributes.put(attributes.getQName(i), attributes.getValue(i));
      }
      open.getFirst().children.add(element);
      open.push(element);
    }

    @Override
    public void characters(char[] characters, int start, int length) {
      open.getFirst().content.append(characters, start, length);
    }

    @Override
    public void endElement(String uri, String localName, String tag) {
      open.pop();
    }
  }
}
