package rosjava.ert.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Tells a file's encoding from its bytes: UTF-32 or UTF-16, then UTF-8, then the code page that an
 * XML declaration names, and last, with a warning, Windows-1252.
 */
final class Encodings {
  private static final Logger LOG = LoggerFactory.getLogger(Encodings.class);
  private static final Charset WESTERN = Charset.forName("windows-1252");
  private static final Pattern DECLARATION =
      Pattern.compile("\\s*<\\?xml[^>]*encoding\\s*=\\s*[\"']([A-Za-z][-\\w.]*)");
  private static final int DECLARATION_BYTES = 200;
  private static final char UNDECODABLE = '\uFFFD';

  private Encodings() {}

  static String decode(String name, byte[] bytes) {
    Optional<Charset> wide = wide(bytes);
    String text = new String(bytes, wide.orElse(UTF_8));
    int zero = text.indexOf('\0');
    if (zero >= 0) {
      throw new InputException(
          place(name, text, zero), "a zero byte; this is no text, or it mixes two encodings");
    }
    int doubtful = text.indexOf(UNDECODABLE);
    if (doubtful < 0 || Arrays.equals(bytes, text.getBytes(wide.orElse(UTF_8)))) {
      return text;
    }
    if (wide.isPresent()) {
      throw new InputException(
          place(name, text, doubtful), "broken " + wide.get() + "; save the file as UTF-8");
    }
    Optional<Charset> declared = declared(bytes);
    if (declared.isPresent()) {
      return new String(bytes, declared.get());
    }
    LOG.warn(
        "{}: not UTF-8, so read as {}; save it as UTF-8 if its names come out wrong",
        place(name, text, doubtful),
        WESTERN);
    return mended(bytes);
  }

  /** A file that two editors have worked on is UTF-8 in parts, so each bad byte is taken alone. */
  private static String mended(byte[] bytes) {
    CharsetDecoder decoder = UTF_8.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer out = CharBuffer.allocate(bytes.length);
    while (decoder.decode(in, out, true).isError()) {
      out.put(new String(new byte[] {in.get()}, WESTERN));
    }
    return out.flip().toString();
  }

  /** Without a mark, zeros betray these: every format that we read begins in ASCII. */
  private static Optional<Charset> wide(byte[] bytes) {
    String head = head(bytes, 4);
    if (head.startsWith("\0\0")) {
      return Optional.of(Charset.forName("UTF-32BE"));
    }
    if (head.startsWith("\0\0", 2)) {
      return Optional.of(Charset.forName("UTF-32LE"));
    }
    if (head.startsWith("\0") || head.startsWith("þÿ")) {
      return Optional.of(UTF_16BE);
    }
    return head.startsWith("\0", 1) || head.startsWith("ÿþ")
        ? Optional.of(UTF_16LE)
        : Optional.empty();
  }

  /** Editors leave a declaration of Unicode in place when they save in a code page. */
  private static Optional<Charset> declared(byte[] bytes) {
    Matcher declaration = DECLARATION.matcher(head(bytes, DECLARATION_BYTES));
    return Optional.of(declaration)
        .filter(Matcher::lookingAt)
        .map(found -> found.group(1))
        .filter(Charset::isSupported)
        .map(Charset::forName)
        .filter(charset -> !charset.name().matches(".*(UTF|ASCII).*"));
  }

  private static String head(byte[] bytes, int count) {
    return new String(bytes, 0, Math.min(count, bytes.length), ISO_8859_1);
  }

  private static String place(String name, String text, int index) {
    TextSource before = TextSource.of(name, text.substring(0, index));
    return before.place(before.lineAt(before.text().length()));
  }
}
