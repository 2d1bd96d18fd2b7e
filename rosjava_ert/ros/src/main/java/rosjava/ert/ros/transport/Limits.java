package rosjava.ert.ros.transport;

/** How much memory one peer can make us hold. */
final class Limits {
  private static final int MIB = 1 << 20;

  /** A connection header; the longest MoveIt definitions take some tens of kilobytes. */
  static final int HEADER_BYTES = MIB;

  /** One message, such as a scene with meshes and an octomap, or a full-HD colour cloud. */
  static final int MESSAGE_BYTES = 64 * MIB;

  /** An XML-RPC call or answer, such as the whole parameter tree. */
  static final int HTTP_BODY_BYTES = 32 * MIB;

  /** What one connection may have waiting in each direction, beside its newest message. */
  static final int QUEUE_BYTES = 16 * MIB;

  /** Charged for each queued message, so that a flood of empty ones is bounded too. */
  static final int BOOKKEEPING_BYTES = 64;

  private Limits() {}
}
