package rosjava.ert.messages.yaml;

import rosjava.ert.text.InputException;
import rosjava.ert.text.TextSource;
import rosjava.ert.text.YamlNode;

/**
 * Reads and writes any generated message as YAML.
 *
 * <p>Output is in the form of {@code rostopic echo}. Input may also leave fields out, give a vector
 * or a quaternion as a list, give a message that is one array as that array, name a constant
 * ({@code type: box}) and give a time in seconds. An unknown or repeated key is refused.
 */
public final class MessageYaml {
  private MessageYaml() {}

  /**
   * Reads text that holds one message.
   *
   * @throws InputException naming {@code source} as its file, if it is not of this type
   */
  public static <T extends Record> T parse(String text, String source, Class<T> type) {
    return read(YamlNode.parse(TextSource.of(source, text)), type);
  }

  /** As {@link #parse}, for a document or a part of one. */
  public static <T extends Record> T read(YamlNode node, Class<T> type) {
    return type.cast(NodeReader.message(node, type, ""));
  }

  /** The message as one YAML document. */
  public static String write(Record message) {
    return EchoWriter.write(message);
  }
}
