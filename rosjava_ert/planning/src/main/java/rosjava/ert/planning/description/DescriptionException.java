package rosjava.ert.planning.description;

/** Input that cannot be used. The message names the file, the line where known, and the cause. */
public final class DescriptionException extends IllegalArgumentException {
  DescriptionException(String place, String cause) {
    super(place + ": " + cause);
  }
}
