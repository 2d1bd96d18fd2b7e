package rosjava.ert.planning.scene;

import java.util.Optional;
import java.util.Set;

/**
 * An object that moves with a link. It may touch its touch links and other objects on the same
 * link. As in MoveIt, the carrying link is exempt only if it is a touch link.
 */
public record AttachedObject(String link, SceneObject object, Set<String> touchLinks) {
  public AttachedObject {
    touchLinks = Set.copyOf(touchLinks);
  }

  Optional<LinkFrame> subframe(String name) {
    return object.subframe(name).map(pose -> new LinkFrame(link, pose));
  }
}
