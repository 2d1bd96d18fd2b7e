package rosjava.ert.planning.description;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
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
  private static final String BYTE_ORDER_MARK = "\uFEFF";

  public TextSource {
    text = text.startsWith(BYTE_ORDER_MARK) ? text.substring(1) : text;
  }

  /** Text that has no file, such as a parameter's value. */
  public static TextSource of(String name, String text) {
    return new TextSource(name, text, null);
  }

  /**
   * Reads UTF-8 or UTF-16, with or without a byte-order mark; anything else is taken as Latin-1.
   *
   * @throws DescriptionException if the file cannot be read
   */
  public static TextSource read(Path file) {
    return decode(file, bytesOf(file));
  }

  static TextSource decode(Path file, byte[] bytes) {
    return new TextSource(file.toString(), textOf(bytes), file);
  }

  static byte[] bytesOf(Path file) {
    try {
      return Files.readAllBytes(file);
    } catch (NoSuchFileException e) {
      throw new DescriptionException(file.toString(), "no such file");
    } catch (AccessDeniedException e) {
      throw new DescriptionException(file.toString(), "permission denied");
    } catch (IOException e) {
      throw new DescriptionException(file.toString(), "cannot be read: " + e.getMessage());
    }
  }

  private static String textOf(byte[] bytes) {
    // Every format that we read begins with an ASCII character, so a zero byte betrays UTF-16.
    if (bytes.length >= 2) {
      if (bytes[0] == 0 || (bytes[0] == (byte) 0xFE && bytes[1] == (byte) 0xFF)) {
        return new String(bytes, UTF_16BE);
      }
      if (bytes[1] == 0 || (bytes[0] == (byte) 0xFF && bytes[1] == (byte) 0xFE)) {
        return new String(bytes, UTF_16LE);
      }
    }
    try {
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      return new String(bytes, ISO_8859_1);
    }
  }

  /** How messages name a line, counted from 1. */
  String place(int line) {
    return line > 0 ? name + ":" + line : name;
  }
}
