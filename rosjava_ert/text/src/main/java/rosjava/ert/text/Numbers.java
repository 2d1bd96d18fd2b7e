package rosjava.ert.text;

import java.math.BigDecimal;
import java.util.regex.Pattern;

/**
 * Reads numbers the same in every locale: {@code 1}, {@code +1.}, {@code .5}, {@code 1E-3}, with a
 * typographer's minus, or with a decimal comma that cannot be taken for a thousands separator.
 */
public final class Numbers {
  private static final int MOST_CHARACTERS = 400;

  /** Double.parseDouble alone would also take "1.5f", "0x1p3" and "Infinity". */
  private static final Pattern DECIMAL =
      Pattern.compile("[-+]?(\\d++([.,]\\d*+)?|[.,]\\d++)([eE][-+]?\\d{1,3})?");

  private static final Pattern THOUSANDS = Pattern.compile("[-+]?[1-9]\\d{0,2},\\d{3}");

  private Numbers() {}

  /**
   * The nearest double.
   *
   * @throws IllegalArgumentException with the cause, unless the text is one finite number
   */
  public static double parse(String text) {
    double value = Double.parseDouble(plain(text));
    if (Double.isInfinite(value)) {
      throw new IllegalArgumentException("'" + text + "' is too large");
    }
    return value;
  }

  /** As {@link #parse}, but with NaN in place of the exception. */
  public static double finiteOrNaN(String text) {
    try {
      return parse(text);
    } catch (IllegalArgumentException e) {
      return Double.NaN;
    }
  }

  /** As {@link #parse}, without rounding. */
  public static BigDecimal exact(String text) {
    return new BigDecimal(plain(text));
  }

  private static String plain(String text) {
    if (text.length() > MOST_CHARACTERS) {
      throw new IllegalArgumentException("'" + text.substring(0, 20) + "...' is not a number");
    }
    String number = text.replace('\u2212', '-').replace('\u00A0', ' ').strip();
    if (!DECIMAL.matcher(number).matches()) {
      throw new IllegalArgumentException("'" + text + "' is not a number");
    }
    if (number.indexOf(',') >= 0 && THOUSANDS.matcher(number).matches()) {
      throw new IllegalArgumentException(
          "'%s' is ambiguous; write %s or %s"
              .formatted(text, number.replace(',', '.'), number.replace(",", "")));
    }
    return number.replace(',', '.');
  }
}
