package rosjava.ert.planning.experience;

import java.util.HexFormat;
import rosjava.ert.planning.model.JointPath;

/**
 * A path as it is recalled for a problem. It is a hint: nothing says that it is free in this scene,
 * or within the limits of a robot whose description has changed.
 *
 * @param id that of its {@link Entry}, or {@link #UNSTORED}
 * @param name empty if it has none
 * @param reversed whether {@code path} runs against the stored one
 */
public record Experience(long id, String name, JointPath path, boolean reversed) {
  /** The id of a path that does not come from the library. */
  public static final long UNSTORED = -1;

  /** A path that serves one request only. */
  public static Experience unstored(String name, JointPath path) {
    return new Experience(UNSTORED, name, path, false);
  }

  /** Its name, or else its id; {@code ert library show} takes either. */
  public String label() {
    return name.isEmpty() ? HexFormat.of().toHexDigits(id) : name;
  }

  Experience backwards() {
    return new Experience(id, name, path.reversed(), !reversed);
  }
}
