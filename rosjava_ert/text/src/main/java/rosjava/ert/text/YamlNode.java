package rosjava.ert.text;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * A YAML value that knows its file and line. Scalars stay text, since only their reader knows that
 * {@code 007} or {@code no} is a name. Aliases and merge keys are resolved. Immutable.
 */
public sealed interface YamlNode {
  TextSource source();

  /** Counted from 1; 0 if the value has no file. */
  int line();

  /** The value as maps, lists and strings. */
  Object plain();

  default InputException error(String cause) {
    return source().error(line(), cause);
  }

  /**
   * Reads text that holds one document, beside any number of empty ones.
   *
   * @throws InputException if it does not, repeats a key, or is past a limit of {@link YamlParser}
   */
  static YamlNode parse(TextSource source) {
    List<YamlNode> found = new ArrayList<>();
    parseEach(
        source,
        document -> {
          if (!found.isEmpty()) {
            throw document.error("a second document begins here; keep only one");
          }
          found.add(document);
        });
    return found.stream().findAny().orElseThrow(() -> source.error(0, "the file is empty"));
  }

  /** Hands over each document that is not empty, as it is read. The limits hold for each alone. */
  static void parseEach(TextSource source, Consumer<YamlNode> action) {
    var parser = new YamlParser(source);
    for (YamlNode document = parser.next(); document != null; document = parser.next()) {
      action.accept(document);
    }
  }

  /** The reverse of {@link #plain}, for values that come from the parameter server. */
  static YamlNode of(TextSource source, Object value) {
    if (value instanceof Map<?, ?> map) {
      return new Mapping(
          source,
          0,
          map.entrySet().stream()
              .map(e -> new Entry(new Scalar(source, 0, "" + e.getKey()), of(source, e.getValue())))
              .toList());
    }
    return value instanceof List<?> list
        ? new Sequence(source, 0, list.stream().map(item -> of(source, item)).toList())
        : new Scalar(source, 0, value.toString());
  }

  /** A single value. */
  record Scalar(TextSource source, int line, String text) implements YamlNode {
    public boolean isNull() {
      return text.isEmpty() || text.equals("~") || text.equalsIgnoreCase("null");
    }

    @Override
    public Object plain() {
      return text;
    }
  }

  /** A list. */
  record Sequence(TextSource source, int line, List<YamlNode> items) implements YamlNode {
    @Override
    public Object plain() {
      return items.stream().map(YamlNode::plain).toList();
    }
  }

  /** A key and its value. */
  record Entry(Scalar key, YamlNode value) {}

  /** Distinct keys with their values, in the order given. */
  record Mapping(TextSource source, int line, List<Entry> entries) implements YamlNode {
    public Optional<YamlNode> get(String key) {
      return entries.stream().filter(e -> e.key().text().equals(key)).map(Entry::value).findAny();
    }

    /** Refuses any other key, which would otherwise go unread. {@code path} opens the message. */
    public Mapping allowing(Collection<String> known, String path) {
      for (Entry entry : entries) {
        String key = entry.key().text();
        if (!known.contains(key)) {
          throw entry
              .key()
              .error(path + "unknown key '" + key + "'; " + Spelling.advice(key, known));
        }
      }
      return this;
    }

    @Override
    public Object plain() {
      Map<String, Object> map = new LinkedHashMap<>();
      entries.forEach(entry -> map.put(entry.key().text(), entry.value().plain()));
      return map;
    }
  }
}
