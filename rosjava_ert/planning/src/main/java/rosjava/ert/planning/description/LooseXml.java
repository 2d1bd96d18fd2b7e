package rosjava.ert.planning.description;

import java.util.regex.Pattern;

/**
 * Mends the faults that TinyXML, and so ROS, reads past: {@code --} in a comment, a declaration
 * that is not first, a plain DOCTYPE, a bare {@code &} or {@code <} in a value, and attributes with
 * no space between them. Every line keeps its number.
 */
final class LooseXml {
  private static final Pattern BARE_AMPERSAND =
      Pattern.compile("&(?!(amp|lt|gt|quot|apos|#\\d{1,7}|#x\\p{XDigit}{1,6});)");

  private final String text;
  private final StringBuilder mended = new StringBuilder();
  private int at;

  private LooseXml(String text) {
    this.text = text;
  }

  static String mend(String text) {
    var xml = new LooseXml(text);
    while (xml.at < text.length()) {
      xml.step();
    }
    return BARE_AMPERSAND.matcher(xml.mended).replaceAll("&amp;");
  }

  private void step() {
    if (text.startsWith("<!--", at)) {
      blank(takeThrough("-->", 4));
    } else if (text.startsWith("<?", at)) {
      blank(takeThrough("?>", 2));
    } else if (text.startsWith("<![CDATA[", at)) {
      blank(takeThrough("]]>", 9));
    } else if (text.startsWith("<!DOCTYPE", at)) {
      String doctype = takeThrough(">", 9);
      if (doctype.contains("[")) {
        mended.append(doctype); // It declares entities, which stay refused.
      } else {
        blank(doctype);
      }
    } else if (text.charAt(at) == '<') {
      copyTag();
    } else {
      mended.append(text.charAt(at++));
    }
  }

  private void copyTag() {
    while (at < text.length() && text.charAt(at) != '>') {
      char next = text.charAt(at);
      if (next == '"' || next == '\'') {
        mended.append(takeThrough(String.valueOf(next), 1).replace("<", "&lt;")).append(' ');
      } else {
        mended.append(text.charAt(at++));
      }
    }
  }

  private String takeThrough(String closing, int opening) {
    int found = text.indexOf(closing, at + opening);
    int from = at;
    at = found < 0 ? text.length() : found + closing.length();
    return text.substring(from, at);
  }

  private void blank(String part) {
    part.chars().filter(c -> c == '\n').forEach(c -> mended.append('\n'));
  }
}
