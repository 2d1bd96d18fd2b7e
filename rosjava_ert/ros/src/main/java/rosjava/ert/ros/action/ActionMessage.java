package rosjava.ert.ros.action;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import rosjava.ert.ros.message.ActionType;
import rosjava.ert.ros.message.Layout;
import rosjava.ert.ros.message.MessageType;
import rosjava.ert.ros.msg.actionlib_msgs.GoalID;
import rosjava.ert.ros.msg.actionlib_msgs.GoalStatus;
import rosjava.ert.ros.msg.std_msgs.Header;

/**
 * What travels on an action's goal, result and feedback topics.
 *
 * @param tag says which goal is meant: its id, or its whole status
 */
public record ActionMessage<K, B>(Header header, K tag, B body) {
  private static final String SEPARATOR = "=".repeat(80) + "\n";

  /** The type {@code ...ActionGoal}. */
  public static <G> MessageType<ActionMessage<GoalID, G>> goalType(ActionType<G, ?, ?> action) {
    return type(action.name() + "ActionGoal", GoalID.TYPE, "goal_id", action.goal(), "goal");
  }

  /** The type {@code ...ActionResult}. */
  public static <R> MessageType<ActionMessage<GoalStatus, R>> resultType(
      ActionType<?, R, ?> action) {
    return type(
        action.name() + "ActionResult", GoalStatus.TYPE, "status", action.result(), "result");
  }

  /** The type {@code ...ActionFeedback}. */
  public static <F> MessageType<ActionMessage<GoalStatus, F>> feedbackType(
      ActionType<?, ?, F> action) {
    return type(
        action.name() + "ActionFeedback", GoalStatus.TYPE, "status", action.feedback(), "feedback");
  }

  private static <K, B> MessageType<ActionMessage<K, B>> type(
      String name, MessageType<K> tag, String tagField, MessageType<B> body, String bodyField) {
    var header = new Field<>("header", Header.TYPE.name(), Header.TYPE.preferred());
    var key = new Field<>(tagField, tag.name(), tag.preferred());
    return new MessageType<>(
        name,
        body.layouts().stream()
            .map(layout -> layout(header, key, new Field<>(bodyField, body.name(), layout)))
            .toList());
  }

  private static <K, B> Layout<ActionMessage<K, B>> layout(
      Field<Header> header, Field<K> tag, Field<B> body) {
    List<Field<?>> fields = List.of(header, tag, body);
    return new Layout<>(
        md5(fields),
        definition(fields),
        (out, envelope) -> {
          header.layout.writer().accept(out, envelope.header);
          tag.layout.writer().accept(out, envelope.tag);
          body.layout.writer().accept(out, envelope.body);
        },
        in ->
            new ActionMessage<>(
                header.layout.reader().apply(in),
                tag.layout.reader().apply(in),
                body.layout.reader().apply(in)));
  }

  /** ROS hashes a message's fields with each nested type replaced by its own checksum. */
  private static String md5(List<Field<?>> fields) {
    List<String> lines = fields.stream().map(each -> each.layout.md5() + " " + each.name).toList();
    try {
      byte[] text = String.join("\n", lines).getBytes(UTF_8);
      return HexFormat.of().formatHex(MessageDigest.getInstance("MD5").digest(text));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JDK has MD5", e);
    }
  }

  /** The fields, then one section for each type that they use, however deeply. */
  private static String definition(List<Field<?>> fields) {
    var own = new ArrayList<String>();
    var sections = new LinkedHashSet<String>();
    for (Field<?> field : fields) {
      own.add(field.type + " " + field.name + "\n");
      String text = "MSG: " + field.type + "\n" + field.layout.definition();
      sections.addAll(List.of(text.split(SEPARATOR)));
    }
    return String.join("", own) + SEPARATOR + String.join(SEPARATOR, sections);
  }

  private record Field<T>(String name, String type, Layout<T> layout) {}
}
