package rosjava.ert.ros;

/** A service call failed. A handler throws it to send its message to the caller. */
public final class ServiceException extends RosException {
  public ServiceException(String message) {
    super(message);
  }

  public ServiceException(String message, Throwable cause) {
    super(message, cause);
  }
}
