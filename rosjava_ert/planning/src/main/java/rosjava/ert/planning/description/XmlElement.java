package rosjava.ert.planning.description;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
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
import rosjava.ert.text.InputException;
import rosjava.ert.text.Spelling;
import rosjava.ert.text.TextSource;

/**
 * An element of a URDF, SRDF or DAE that knows its file and line, so that errors can name them. One
 * thread only.
 */
final class XmlElement {
  private static final String XACRO =
      "this is an unexpanded xacro file; run it through xacro first";

  /** Elements and attributes together. */
  private static final int MOST_NODES = 400_000;

  private static final int DEEPEST = 256;
  private static final int MOST_NUMBERS = 6_000_000;

  private final String tag;
  private final TextSource source;
  private final int line;
  private final Consumer<String> warnings;
  private final Map<String, String> attributes = new HashMap<>();
  private final List<XmlElement> children = new ArrayList<>();
  private final StringBuilder content = new StringBuilder(0);

  // Kept once derived, since a DAE may refer to one element any number of times.
  private @Nullable Map<String, List<XmlElement>> childrenByTag;
  private double @Nullable [] numbers;

  private XmlElement(String tag, TextSource source, int line, Consumer<String> warnings) {
    this.warnings = warnings;
    this.tag = tag;
    this.source = source;
    this.line = line;
  }

  /** Parses a URDF or an SRDF, and reads past the faults that ROS reads past. */
  static XmlElement parseRobot(TextSource source, Consumer<String> warnings) {
    XmlElement robot;
    try {
      robot = parse(source, "robot", warnings);
    } catch (InputException fault) {
      try {
        var mended = new TextSource(source.name(), LooseXml.mend(source.text()), source.file());
        robot = parse(mended, "robot", warnings);
      } catch (InputException still) {
        // A fault that mending has passed would mislead, but one that it has not is best told raw.
        throw lineOf(still).equals(lineOf(fault)) ? fault : still;
      }
      warnings.accept(fault.getMessage() + " (read past, as in ROS)");
    }
    // Old xacro files have these without a prefix.
    robot.refuseChild("include", XACRO);
    robot.refuseChild("macro", XACRO);
    return robot;
  }

  private static String lineOf(InputException fault) {
    return String.valueOf(fault.getMessage()).split(": ", 2)[0];
  }

  /** Parses a document with this root. A DOCTYPE, and so any entity, is refused. */
  static XmlElement parse(TextSource source, String rootTag, Consumer<String> warnings) {
    TreeBuilder tree = new TreeBuilder(source, warnings);
    try {
      SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
      factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
      factory.newSAXParser().parse(new InputSource(new StringReader(tree.text)), tree);
    } catch (SAXParseException e) {
      throw source.error(e.getLineNumber() + tree.skippedLines, "bad XML: " + e.getMessage());
    } catch (SAXException | IOException | ParserConfigurationException e) {
      throw source.error(0, "bad XML: " + e.getMessage());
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
    return source.place(line);
  }

  List<XmlElement> children() {
    return children;
  }

  List<XmlElement> children(String childTag) {
    if (childrenByTag == null) {
      childrenByTag = children.stream().collect(Collectors.groupingBy(XmlElement::tag));
    }
    return childrenByTag.getOrDefault(childTag, List.of());
  }

  /** The child with this tag. Of several, ROS reads the first. */
  Optional<XmlElement> optionalChild(String childTag) {
    List<XmlElement> found = children(childTag);
    if (found.size() > 1) {
      found.get(1).warn("<" + tag + "> has more than one <" + childTag + ">; the first counts");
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

  /** The attribute as it stands, unchecked. */
  String text(String attribute, String absent) {
    return attributes.getOrDefault(attribute, absent).strip();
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
    String given = attribute + " of <" + tag + "> is '" + text + "'";
    Words words = new Words(text);
    if (words.remaining() != count) {
      String wanted = count == 1 ? "one number" : count + " numbers with spaces between";
      throw error(given + "; it must be " + wanted);
    }
    try {
      return words.numbers(count);
    } catch (IllegalArgumentException e) {
      throw error(given + ": " + e.getMessage());
    }
  }

  /** The numbers between this element's tags. The caller must not change them. */
  double[] content() {
    if (numbers == null) {
      Words words = new Words(content.toString());
      int count = words.remaining();
      if (count > MOST_NUMBERS) {
        throw error("<" + tag + "> is over the limit of " + MOST_NUMBERS + " numbers");
      }
      numbers = blame(() -> words.numbers(count));
    }
    return numbers;
  }

  double[] content(int count) {
    double[] values = content();
    if (values.length != count) {
      throw error("<" + tag + "> holds " + values.length + " numbers, not " + count);
    }
    return values;
  }

  /** Refuses an attribute that is one of these misspelt, and warns of any other. */
  XmlElement allowing(String... known) {
    for (String attribute : attributes.keySet()) {
      if (!List.of(known).contains(attribute)) {
        String advice = Spelling.advice(attribute, List.of(known));
        String fault = "<" + tag + "> has no attribute '" + attribute + "'; " + advice;
        if (Spelling.nearest(attribute, List.of(known)).filter(meant -> !has(meant)).isPresent()) {
          throw error(fault);
        }
        warn(fault);
      }
    }
    return this;
  }

  /**
   * Refuses a child or an attribute that looks like one of these, misspelt. Other tools put their
   * own beside them, so the rest are let be.
   */
  XmlElement spelling(String... known) {
    List<String> names = List.of(known);
    attributes.keySet().forEach(attribute -> requireNoSlip(attribute, names));
    children.forEach(child -> child.requireNoSlip(child.tag, names));
    return this;
  }

  private void requireNoSlip(String name, List<String> known) {
    if (!known.contains(name) && Spelling.nearest(name, known).isPresent()) {
      throw error("'" + name + "' would not be read; " + Spelling.advice(name, known));
    }
  }

  /** Refuses a child that belongs elsewhere, and would go unread here. */
  void refuseChild(String childTag, String advice) {
    List<XmlElement> found = children(childTag);
    if (!found.isEmpty()) {
      throw found.get(0).error("<" + childTag + "> would not be read in <" + tag + ">; " + advice);
    }
  }

  /** Builds a value, and blames this element if the value refuses its arguments. */
  <T> T blame(Supplier<T> builder) {
    try {
      return builder.get();
    } catch (IllegalArgumentException e) {
      throw error(String.valueOf(e.getMessage()));
    }
  }

  void warn(String cause) {
    warnings.accept(place() + ": " + cause);
  }

  InputException error(String cause) {
    return source.error(line, cause);
  }

  private static final class TreeBuilder extends DefaultHandler {
    private final TextSource source;
    private final Consumer<String> warnings;
    private final String text;
    private final int skippedLines;
    private final Deque<XmlElement> open = new ArrayDeque<>();
    private @Nullable Locator locator;
    private int nodes;

    TreeBuilder(TextSource source, Consumer<String> warnings) {
      this.warnings = warnings;
      // ROS's parsers allow blank lines before the XML declaration.
      this.source = source;
      text = source.text().stripLeading();
      skippedLines = source.lineAt(source.text().length() - text.length()) - 1;
      open.push(new XmlElement("", source, 0, warnings));
    }

    @Override
    public void setDocumentLocator(Locator documentLocator) {
      locator = documentLocator;
    }

    @Override
    public void startElement(String uri, String localName, String tag, Attributes attributes) {
      int line = locator == null ? 0 : locator.getLineNumber() + skippedLines;
      XmlElement element = new XmlElement(tag, source, line, warnings);
      nodes += 1 + attributes.getLength();
      if (nodes > MOST_NODES) {
        throw element.error("over the limit of " + MOST_NODES + " elements and attributes");
      }
      if (open.size() > DEEPEST) {
        throw element.error("nested deeper than the limit of " + DEEPEST);
      }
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
