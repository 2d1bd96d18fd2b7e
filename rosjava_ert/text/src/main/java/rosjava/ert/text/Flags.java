package rosjava.ert.text;

import java.util.Locale;

/** Reads truth values in YAML's spellings. */
public final class Flags {
  private Flags() {}

  /** Throws {@link IllegalArgumentException} with the cause, unless the text is one of them. */
  public static boolean parse(String text) {
    return switch (text.strip().toLowerCase(Locale.ROOT)) {
      case "true", "yes", "on", "1" -> true;
      case "false", "no", "off", "0" -> false;
      default -> throw new IllegalArgumentException("'" + text + "' is neither true nor false");
    };
  }
}
