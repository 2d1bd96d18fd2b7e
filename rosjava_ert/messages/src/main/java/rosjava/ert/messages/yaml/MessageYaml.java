package rosjava.ert.messages.yaml;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.Tag;

/**
 * Reads and writes any generated message as YAML.
 *
 * <p>Output is in the form of {@code rostopic echo}. Input may also leave fields out, give a vector
 * or a quaternion as a list, give a message that is one array as that array, name a constant
 * ({@code type: box}) and give a time in seconds. An unknown or repeated key is refused.
 */
public final class MessageYaml {
  private static final int MAX_CHARACTERS = 64 << 20;

  private MessageYaml() {}

  /** Reads text that holds one message; errors name {@code source} as its file. */
  public static <T extends Record> T parse(String text, String source, Class<T> type)
      throws InvalidYamlException {
    List<Node> documents = documents(text, source);
    if (documents.isEmpty()) {
      throw new InvalidYamlException(source + ": the file holds no message");
    }
    var reader = new NodeReader(source);
    if (documents.size() > 1) {
      throw reader.fault(documents.get(1), "", "a second message begins here; keep only one");
    }
    return type.cast(reader.message(documents.get(0), type, ""));
  }

  /** The message as one YAML document. */
  public static String write(Record message) {
    return EchoWriter.write(message);
  }

  /** Leaves out empty documents, such as the one after the "---" that ends an echo. */
  private static List<Node> documents(String text, String source) throws InvalidYamlException {
    var options = new LoaderOptions();
    options.setCodePointLimit(MAX_CHARACTERS);
    List<Node> documents = new ArrayList<>();
    try {
      new Yaml(options).composeAll(new StringReader(text)).forEach(documents::add);
    } catch (MarkedYAMLException e) {
      Mark mark = e.getProblemMark();
      throw new InvalidYamlException(source + ":" + (mark.getLine() + 1) + ": " + e.getProblem());
    } catch (YAMLException e) {
      throw new InvalidYamlException(source + ": not readable as YAML: " + e.getMessage());
    }
    documents.removeIf(document -> document.getTag().equals(Tag.NULL));
    return documents;
  }
}
