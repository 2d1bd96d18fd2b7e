package rosjava.ert.node.convert.scene;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import rosjava.ert.messages.moveit_msgs.LinkPadding;
import rosjava.ert.messages.moveit_msgs.LinkScale;
import rosjava.ert.messages.moveit_msgs.PlanningScene;
import rosjava.ert.node.convert.Refusal;
import rosjava.ert.planning.model.Link;
import rosjava.ert.planning.scene.Padding;
import rosjava.ert.planning.scene.Scene;

/** The padding and scale of links, in both directions. */
final class Paddings {
  private Paddings() {}

  /** Even a full scene leaves the links that it does not name as they are. */
  static Scene apply(Scene scene, PlanningScene message) {
    Map<String, Double> distances = new HashMap<>();
    message.linkPadding().forEach(link -> distances.put(link.linkName(), link.padding()));
    Map<String, Double> scales = new HashMap<>();
    message.linkScale().forEach(link -> scales.put(link.linkName(), link.scale()));
    return Refusal.within(
        "link_padding or link_scale",
        () -> scene.withPadding(scene.padding().with(distances, scales)));
  }

  /** Lists each link that has shapes, or values of its own for what it may hold. */
  static PlanningScene write(Scene scene, PlanningScene message) {
    Padding padding = scene.padding();
    List<String> links =
        scene.robot().links().stream()
            .filter(
                link ->
                    !link.collision().isEmpty()
                        || padding.distance(link.name()) != 0
                        || padding.scale(link.name()) != 1)
            .map(Link::name)
            .toList();
    return message
        .withLinkPadding(links.stream().map(l -> new LinkPadding(l, padding.distance(l))).toList())
        .withLinkScale(links.stream().map(l -> new LinkScale(l, padding.scale(l))).toList());
  }
}
