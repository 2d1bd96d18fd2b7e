package rosjava.ert.ros;

/** The master or a peer is out of reach, or refused. The message is fit to show to a user. */
public class RosException extends RuntimeException {
  public RosException(String message) {
    super(message);
  }

  public RosException(String message, Throwable cause) {
    super(message, cause);
  }
}
