package rosjava.ert.cli.report;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;

/**
 * One chart. In its plot area x runs from 0 to 1 rightwards and y upwards. Colours come from the
 * page's style sheet, by class.
 */
final class Svg {
  private static final double LEFT = 58;
  private static final double WIDTH = 430;
  private static final double TOP = 10;
  private static final double HEIGHT = 200;
  private static final double LINE = 15;

  private final StringBuilder body = new StringBuilder();
  private double linesBelow = 2.5;

  static String escape(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;").replace("\"", "&quot;");
  }

  /** Draws an axis of percentages, on which a share is its own y. */
  void shareAxis() {
    for (int percent = 0; percent <= 100; percent += 20) {
      gridLine(percent / 100.0, percent + " %");
    }
  }

  /** Draws a logarithmic axis of whole decades around a range; returns the y of a value. */
  DoubleUnaryOperator timeAxis(double least, double most) {
    return decades(least, most, this::gridLine);
  }

  /** The same along the foot of the plot; returns the x of a value. */
  DoubleUnaryOperator timeAxisBelow(double least, double most) {
    return decades(
        least,
        most,
        (x, text) -> {
          line("grid", List.of(new double[] {x, 0}, new double[] {x, 1}));
          label(Math.min(x, 0.98), 1, text);
        });
  }

  private static DoubleUnaryOperator decades(
      double least, double most, BiConsumer<Double, String> mark) {
    int low = (int) Math.floor(Math.log10(Math.max(least, 1e-3)));
    int high = Math.max(low + 1, (int) Math.ceil(Math.log10(most)));
    for (int decade = low; decade <= high; decade++) {
      String label = decade < 3 ? power(decade) + " ms" : power(decade - 3) + " s";
      mark.accept((double) (decade - low) / (high - low), label);
    }
    return value -> Math.max(0, (Math.log10(value) - low) / (high - low));
  }

  /** Draws an axis of seconds from 0, in round steps; returns the y of a value. */
  DoubleUnaryOperator secondsAxis(double most) {
    int exponent = (int) Math.floor(Math.log10(Math.max(most, 0.01) / 2));
    double units = most / Math.pow(10, exponent);
    int step = units > 8 ? 2 : 1;
    int top = step * (1 + (int) (units / step));
    for (int mark = 0; mark <= top; mark += step) {
      String text =
          BigDecimal.valueOf(mark).scaleByPowerOfTen(exponent).stripTrailingZeros().toPlainString();
      gridLine((double) mark / top, text + " s");
    }
    return value -> value / Math.pow(10, exponent) / top;
  }

  private static String power(int exponent) {
    return BigDecimal.ONE.scaleByPowerOfTen(exponent).toPlainString();
  }

  private void gridLine(double y, String label) {
    line("grid", List.of(new double[] {0, y}, new double[] {1, y}));
    add("<text x='%.1f' y='%.1f' text-anchor='end'>%s</text>", LEFT - 5, down(y) + 4, label);
  }

  /** Writes in the first or second line under the plot. */
  void label(double x, int line, String text) {
    add(
        "<text x='%.1f' y='%.1f' text-anchor='middle'>%s</text>",
        across(x), down(0) + line * LINE, escape(text));
  }

  /** Writes a long name under the plot, running down and to the left. */
  void slantedLabel(double x, String text) {
    linesBelow = Math.max(linesBelow, 1.5 + text.length() / 3.0);
    add(
        "<text transform='translate(%.1f %.1f) rotate(-50)' text-anchor='end'>%s</text>",
        across(x), down(0) + LINE * 0.7, escape(text));
  }

  void bar(String style, double x, double width, double bottom, double top, String tip) {
    add(
        "<rect class='%s' x='%.1f' y='%.1f' width='%.1f' height='%.1f'><title>%s</title></rect>",
        style,
        across(x - width / 2),
        down(top),
        width * WIDTH,
        (top - bottom) * HEIGHT,
        escape(tip));
  }

  void line(String style, List<double[]> points) {
    String list =
        points.stream()
            .map(point -> String.format(Locale.ROOT, "%.1f,%.1f", across(point[0]), down(point[1])))
            .collect(Collectors.joining(" "));
    add("<polyline class='%s' points='%s'/>", style, list);
  }

  void dot(String style, double x, double y, String tip) {
    add(
        "<circle class='%s' cx='%.1f' cy='%.1f' r='3.5'><title>%s</title></circle>",
        style, across(x), down(y), escape(tip));
  }

  String figure(String caption) {
    return String.format(
        Locale.ROOT,
        "<figure><figcaption>%s</figcaption>\n<svg viewBox='0 0 %.0f %.0f' role='img'>\n%s</svg></figure>\n",
        escape(caption),
        LEFT + WIDTH + 8,
        TOP + HEIGHT + linesBelow * LINE,
        body);
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private void add(String format, Object... values) {
    body.append(String.format(Locale.ROOT, format, values)).append('\n');
  }

  private static double across(double x) {
    return LEFT + x * WIDTH;
  }

  private static double down(double y) {
    return TOP + (1 - y) * HEIGHT;
  }
}
