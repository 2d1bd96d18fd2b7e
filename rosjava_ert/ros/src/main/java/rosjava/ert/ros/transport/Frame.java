package rosjava.ert.ros.transport;

/** One message, request or reply as it came off the wire. The receiver owns its bytes. */
public final class Frame {
  private final boolean ok;
  private final byte[] body;

  Frame(boolean ok, byte[] body) {
    this.ok = ok;
    this.body = body;
  }

  /** False only for a service's failure, whose body is then the error text. */
  public boolean ok() {
    return ok;
  }

  public byte[] body() {
    return body;
  }
}
