package rosjava.ert.planning.description;

import java.util.List;
import rosjava.ert.planning.model.CartesianLimits;
import rosjava.ert.text.Numbers;
import rosjava.ert.text.TextSource;
import rosjava.ert.text.YamlNode;

/** Reads what stands under the key {@code cartesian_limits}. */
public final class CartesianLimitsReader {
  /** Pilz derives the last two from the others, and ignores them too. */
  private static final List<String> KEYS =
      List.of(
          "max_trans_vel",
          "max_trans_acc",
          "max_trans_dec",
          "max_rot_vel",
          "max_rot_acc",
          "max_rot_dec");

  private CartesianLimitsReader() {}

  /** Takes a value as the parameter server gives it. Messages call it {@code name}. */
  public static CartesianLimits read(String name, Object value) {
    YamlNode node = YamlNode.of(TextSource.of(name, ""), value);
    if (!(node instanceof YamlNode.Mapping limits)) {
      throw node.error("expected keys with values");
    }
    limits.allowing(KEYS, "");
    double acceleration = rate(limits, "max_trans_acc");
    return new CartesianLimits(
        rate(limits, "max_trans_vel"),
        acceleration,
        limits.get("max_trans_dec").isPresent() ? rate(limits, "max_trans_dec") : acceleration,
        rate(limits, "max_rot_vel"));
  }

  private static double rate(YamlNode.Mapping limits, String key) {
    Object given = limits.get(key).orElseThrow(() -> limits.error(key + " is missing")).plain();
    double rate = Math.abs(Numbers.finiteOrNaN(given.toString()));
    if (!(rate > 0)) {
      throw limits.error(key + " is " + given + "; it must be a number other than 0");
    }
    return rate;
  }
}
