package rosjava.ert.text;

/** Input that cannot be used. The message names the file, the line where known, and the cause. */
public final class InputException extends IllegalArgumentException {
  public InputException(String place, String cause) {
    super(place + ": " + cause);
  }
}
