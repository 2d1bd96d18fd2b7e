package rosjava.ert.messages;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.yaml.snakeyaml.Yaml;
import rosjava.ert.ros.action.ActionMessage;
import rosjava.ert.ros.message.ActionType;
import rosjava.ert.ros.message.Layout;
import rosjava.ert.ros.message.MessageType;
import rosjava.ert.ros.message.ServiceLayout;
import rosjava.ert.ros.testing.Prerequisites;

/** Every checksum that a real installation has, against the one that we put on the wire. */
class ChecksumsIT {
  private static final Pattern WRAPPER = Pattern.compile("(.+Action)(Goal|Result|Feedback|)");

  @ParameterizedTest
  @ValueSource(strings = {"noetic", "melodic"})
  void everyChecksumIsTheRealOne(String distribution) throws Exception {
    Map<String, Map<String, Map<String, Object>>> real =
        new Yaml()
            .load(
                Files.readString(
                    Prerequisites.shared("data/ros-messages/" + distribution + ".json")));

    assertThat(real.get("messages")).hasSizeGreaterThan(100);
    assertThat(real.get("services")).hasSizeGreaterThan(20);
    for (var message : real.get("messages").entrySet()) {
      assertThat(md5(message.getKey(), distribution))
          .as(message.getKey())
          .isEqualTo(message.getValue().get("md5"));
    }
    for (var service : real.get("services").entrySet()) {
      var layout = (ServiceLayout<?, ?>) Generated.constant(service.getKey(), distribution);
      assertThat(layout.md5()).as(service.getKey()).isEqualTo(service.getValue().get("md5"));
    }
  }

  private static String md5(String name, String distribution) throws Exception {
    Matcher wrapper = WRAPPER.matcher(name);
    return wrapper.matches()
        ? wrapperMd5(
            (ActionType<?, ?, ?>) Generated.constant(wrapper.group(1), "type"),
            wrapper.group(2),
            distribution)
        : ((Layout<?>) Generated.constant(name, distribution)).md5();
  }

  /** The message that is a whole action never travels, so it is put together here. */
  private static String wrapperMd5(ActionType<?, ?, ?> action, String part, String distribution)
      throws Exception {
    String goal = md5(ActionMessage.goalType(action), distribution);
    String result = md5(ActionMessage.resultType(action), distribution);
    String feedback = md5(ActionMessage.feedbackType(action), distribution);
    String whole =
        goal + " action_goal\n" + result + " action_result\n" + feedback + " action_feedback";
    return switch (part) {
      case "Goal" -> goal;
      case "Result" -> result;
      case "Feedback" -> feedback;
      default ->
          HexFormat.of().formatHex(MessageDigest.getInstance("MD5").digest(whole.getBytes(UTF_8)));
    };
  }

  private static String md5(MessageType<?> type, String distribution) {
    List<? extends Layout<?>> layouts = type.layouts();
    return layouts.get(distribution.equals("noetic") ? 0 : layouts.size() - 1).md5();
  }
}
