package rosjava.ert.planning.model;

import java.util.List;

/**
 * An SRDF end effector.
 *
 * @param parentLink the link whose pose a grasp gives, and which carries what is grasped
 * @param group the joints that open and close it
 * @param links the links of that group
 */
public record EndEffector(String name, String parentLink, Group group, List<String> links) {
  public EndEffector {
    links = List.copyOf(links);
  }
}
