package rosjava.ert.text;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.events.AliasEvent;
import org.yaml.snakeyaml.events.CollectionStartEvent;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.events.NodeEvent;
import org.yaml.snakeyaml.events.ScalarEvent;
import org.yaml.snakeyaml.events.SequenceStartEvent;
import org.yaml.snakeyaml.parser.Parser;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.ReaderException;
import org.yaml.snakeyaml.reader.StreamReader;
import rosjava.ert.text.YamlNode.Entry;
import rosjava.ert.text.YamlNode.Mapping;
import rosjava.ert.text.YamlNode.Scalar;
import rosjava.ert.text.YamlNode.Sequence;

/**
 * Builds a tree from SnakeYAML's events. SnakeYAML's own tree is several times larger, and it
 * bounds the number of aliases but not what they expand to.
 */
final class YamlParser {
  /** Keys count, and an alias counts as all that it stands for. */
  static final int MOST_VALUES = 1_000_000;

  static final int DEEPEST = 64;

  /** SnakeYAML's time grows with the square of the longest word or comment. */
  static final int LONGEST_WORD = 65_536;

  private static final String MERGE = "<<";
  private static final String TAG_PREFIX = "tag:yaml.org,2002:";
  private static final Set<String> HARMLESS_TAGS =
      Set.of("!", "str", "int", "float", "bool", "null", "seq", "map");

  private record Anchored(YamlNode node, int values, int height) {}

  private final TextSource source;
  private final StreamReader stream;
  private final Parser events;
  private final Map<String, Anchored> anchors = new HashMap<>();
  private int values;

  /** The deepest level reached within the node that is being read. */
  private int reached;

  YamlParser(TextSource source) {
    this.source = source;
    stream = new StreamReader(new WatchedReader());
    var options = new LoaderOptions();
    options.setCodePointLimit(Integer.MAX_VALUE);
    events = new ParserImpl(stream, options);
  }

  /** The next document, or null at the end. */
  @Nullable YamlNode next() {
    try {
      return nextDocument();
    } catch (MarkedYAMLException e) {
      String context =
          e.getContextMark() == null
              ? ""
              : ", " + e.getContext() + " from line " + (e.getContextMark().getLine() + 1);
      throw source.error(e.getProblemMark().getLine() + 1, "bad YAML: " + e.getProblem() + context);
    } catch (ReaderException e) {
      throw source.error(
          source.lineAt(source.text().indexOf(e.getCodePoint())),
          "the character U+%04X is not allowed in YAML".formatted(e.getCodePoint()));
    } catch (YAMLException
        | NumberFormatException e) { // The latter for an escape such as \UFFFFFFFF
      throw source.error(stream.getLine() + 1, "bad YAML: " + e.getMessage());
    }
  }

  /** Passes over empty documents, such as the one after the "---" that ends an echo. */
  private @Nullable YamlNode nextDocument() {
    while (!events.checkEvent(Event.ID.StreamEnd)) {
      if (events.getEvent().is(Event.ID.DocumentStart)) {
        anchors.clear();
        values = 0;
        YamlNode document = node(1);
        if (!(document instanceof Scalar scalar && scalar.isNull())) {
          return document;
        }
      }
    }
    return null;
  }

  private YamlNode node(int depth) {
    var event = (NodeEvent) events.getEvent();
    int line = event.getStartMark().getLine() + 1;
    if (event instanceof AliasEvent) {
      Anchored anchored = anchors.get(event.getAnchor());
      if (anchored == null) {
        throw source.error(line, "no complete value above has the anchor &" + event.getAnchor());
      }
      count(anchored.values, depth + anchored.height, line);
      return anchored.node;
    }
    int valuesBefore = values;
    int reachedBefore = reached;
    reached = 0;
    count(1, depth, line);
    YamlNode node = content(event, depth, line);
    if (event.getAnchor() != null) {
      anchors.put(event.getAnchor(), new Anchored(node, values - valuesBefore, reached - depth));
    }
    reached = Math.max(reached, reachedBefore);
    return node;
  }

  private void count(int added, int depth, int line) {
    values += added;
    reached = Math.max(reached, depth);
    if (values > MOST_VALUES) {
      throw source.error(
          line, "over the limit of " + MOST_VALUES + " keys and values, with aliases written out");
    }
    if (depth > DEEPEST) {
      throw source.error(line, "nested deeper than the limit of " + DEEPEST);
    }
  }

  private YamlNode content(NodeEvent event, int depth, int line) {
    if (event instanceof ScalarEvent scalar) {
      requireHarmless(scalar.getTag(), line);
      return new Scalar(source, line, scalar.getValue());
    }
    requireHarmless(((CollectionStartEvent) event).getTag(), line);
    return event instanceof SequenceStartEvent ? sequence(depth, line) : mapping(depth, line);
  }

  /** Others change what a value means, as rosparam's {@code !degrees} does. */
  private void requireHarmless(@Nullable String tag, int line) {
    if (tag != null && !HARMLESS_TAGS.contains(tag.replace(TAG_PREFIX, ""))) {
      throw source.error(
          line,
          "the tag " + tag.replace(TAG_PREFIX, "!!") + " is not supported; write a plain value");
    }
  }

  private Sequence sequence(int depth, int line) {
    List<YamlNode> items = new ArrayList<>();
    while (!events.checkEvent(Event.ID.SequenceEnd)) {
      items.add(node(depth + 1));
    }
    events.getEvent();
    return new Sequence(source, line, List.copyOf(items));
  }

  private Mapping mapping(int depth, int line) {
    Map<String, Entry> entries = new LinkedHashMap<>();
    while (!events.checkEvent(Event.ID.MappingEnd)) {
      YamlNode given = node(depth + 1);
      if (!(given instanceof Scalar key)) {
        throw given.error("a key must be a single word");
      }
      if (entries.put(key.text(), new Entry(key, node(depth + 1))) != null) {
        throw key.error("the key '" + key.text() + "' is given twice");
      }
    }
    events.getEvent();
    Entry merge = entries.remove(MERGE);
    if (merge != null) {
      merge(merge.value(), entries);
    }
    return new Mapping(source, line, List.copyOf(entries.values()));
  }

  private static void merge(YamlNode defaults, Map<String, Entry> entries) {
    if (defaults instanceof Mapping mapping) {
      mapping.entries().forEach(entry -> entries.putIfAbsent(entry.key().text(), entry));
    } else if (defaults instanceof Sequence several) {
      several.items().forEach(item -> merge(item, entries));
    } else {
      throw defaults.error(MERGE + " needs keys with values");
    }
  }

  /** Stops SnakeYAML when it keeps asking for text without moving on. */
  private final class WatchedReader extends StringReader {
    private int index;
    private int readSince;

    WatchedReader() {
      super(source.text().replace('\u00A0', ' ')); // Text from a web page has no-break spaces.
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
      readSince = stream.getIndex() == index ? readSince + length : 0;
      index = stream.getIndex();
      if (readSince > LONGEST_WORD) {
        throw source.error(
            stream.getLine() + 1,
            "a word or comment is over the limit of " + LONGEST_WORD + " characters");
      }
      return super.read(buffer, offset, length);
    }
  }
}
