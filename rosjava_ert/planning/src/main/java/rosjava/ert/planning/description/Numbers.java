package rosjava.ert.planning.description;

import java.math.BigDecimal;

/** Reads the numbers of description files. */
final class Numbers {
  private Numbers() {}

  /** The value of a finite decimal number, or NaN if the text is anything else. */
  static double finiteOrNaN(String text) {
    try {
      // Double.parseDouble would also take "1.5f", "0x1p3" and "Infinity".
      double value = new BigDecimal(text.strip()).doubleValue();
      return Double.isFinite(value) ? value : Double.NaN;
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }
}
