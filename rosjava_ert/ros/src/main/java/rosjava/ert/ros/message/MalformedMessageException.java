package rosjava.ert.ros.message;

/** Bytes that are not a message of the layout agreed for their connection. */
public final class MalformedMessageException extends RuntimeException {
  public MalformedMessageException(String message) {
    super(message);
  }
}
