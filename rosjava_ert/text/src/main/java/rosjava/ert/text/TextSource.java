package rosjava.ert.text;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Text and where it came from. This is the one place where the bytes of a file become text.
 *
 * @param name what messages call it: a path or a parameter name
 * @param file the file that it was read from, if any
 */
public record TextSource(String name, String text, @Nullable Path file) {
  /** The size of the largest file that is read, unless its reader names another. */
  public static final int MOST_BYTES = 32 << 20;

  private static final String BYTE_ORDER_MARK = "\uFEFF";

  public TextSource {
    text = text.startsWith(BYTE_ORDER_MARK) ? text.substring(1) : text;
  }

  /** Text that has no file, such as a parameter's value. */
  public static TextSource of(String name, String text) {
    return new TextSource(name, text, null);
  }

  /**
   * Reads a file in any of the {@link Encodings}.
   *
   * @throws InputException if it cannot be read, is too large or is no text
   */
  public static TextSource read(Path file) {
    return read(file, MOST_BYTES);
  }

  public static TextSource read(Path file, int mostBytes) {
    return decode(file, bytesOf(file, mostBytes));
  }

  /** As {@link #read}, for a file whose bytes are at hand. */
  public static TextSource decode(Path file, byte[] bytes) {
    return new TextSource(file.toString(), Encodings.decode(file.toString(), bytes), file);
  }

  public static byte[] bytesOf(Path file) {
    return bytesOf(file, MOST_BYTES);
  }

  /** Stops at the limit, whatever size the file claims: it may be a pipe. */
  private static byte[] bytesOf(Path file, int mostBytes) {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(mostBytes);
      if (in.read() >= 0) {
        throw new InputException(
            file.toString(), "the file is over the limit of " + (mostBytes >> 20) + " MiB");
      }
      return bytes;
    } catch (NoSuchFileException e) {
      throw new InputException(file.toString(), "no such file");
    } catch (AccessDeniedException e) {
      throw new InputException(file.toString(), "permission denied");
    } catch (IOException e) {
      throw new InputException(file.toString(), "cannot be read: " + e.getMessage());
    }
  }

  /** How messages name a line, counted from 1. With 0 they name none. */
  public String place(int line) {
    return line > 0 ? name + ":" + line : name;
  }

  public InputException error(int line, String cause) {
    return new InputException(place(line), cause);
  }

  /** The line of the character at this index. Lines end in LF, CR or both. */
  public int lineAt(int index) {
    int line = 1;
    for (int i = 0; i < index; i++) {
      char c = text.charAt(i);
      if (c == '\n' || (c == '\r' && !text.startsWith("\n", i + 1))) {
        line++;
      }
    }
    return line;
  }

  @Override
  public String toString() {
    return name;
  }
}
