package rosjava.ert.planning.description;

import java.util.StringTokenizer;
import rosjava.ert.text.Numbers;

/** The words of a line or an element, one at a time: there may be millions. One thread only. */
final class Words {
  private final StringTokenizer tokens;

  Words(String text) {
    tokens = new StringTokenizer(text, " \t\n\r\f\u00A0");
  }

  int remaining() {
    return tokens.countTokens();
  }

  boolean hasNext() {
    return tokens.hasMoreTokens();
  }

  String next() {
    return tokens.nextToken();
  }

  /** The next {@code count} words, which must be there and be finite numbers. */
  double[] numbers(int count) {
    double[] values = new double[count];
    for (int i = 0; i < count; i++) {
      if (!hasNext()) {
        throw new IllegalArgumentException("expected " + count + " numbers, but there are " + i);
      }
      values[i] = Numbers.parse(next());
    }
    return values;
  }
}
