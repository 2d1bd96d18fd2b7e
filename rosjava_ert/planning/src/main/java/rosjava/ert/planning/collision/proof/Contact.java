package rosjava.ert.planning.collision.proof;

/**
 * Two links or objects that touch, or come too close to be shown apart.
 *
 * @param parameter where on a {@link JointCurve}; 0 for a single state
 */
public record Contact(String first, String second, double parameter) {
  /** Names the two, for messages. */
  public String describe() {
    return first + " touches " + second;
  }
}
