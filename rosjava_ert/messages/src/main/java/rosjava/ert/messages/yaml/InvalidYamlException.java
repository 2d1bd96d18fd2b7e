package rosjava.ert.messages.yaml;

import java.io.IOException;

/**
 * Text that is not the message expected. Its own message gives the file, the line and the cause.
 */
public final class InvalidYamlException extends IOException {
  InvalidYamlException(String message) {
    super(message);
  }
}
