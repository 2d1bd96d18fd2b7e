package rosjava.ert.planning.description;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rosjava.ert.planning.model.AllowedCollisions;
import rosjava.ert.planning.model.AllowedCollisions.Pair;
import rosjava.ert.planning.model.EndEffector;
import rosjava.ert.planning.model.Group;
import rosjava.ert.planning.model.Joint;
import rosjava.ert.planning.model.Link;
import rosjava.ert.planning.model.RobotModel;
import rosjava.ert.text.TextSource;

/**
 * Reads the groups, end effectors and the collision pairs of an SRDF. Virtual and passive joints
 * stay put, so they are left out of every group. Sets of joints are held as the indices of the
 * links below them.
 */
final class Srdf {
  private static final Logger LOG = LoggerFactory.getLogger(Srdf.class);
  private static final int MOST_GROUPS = 1000;

  private final RobotModel urdf;
  private final XmlElement robot;
  private final Map<String, XmlElement> groups = new LinkedHashMap<>();
  private final Map<String, BitSet> members = new HashMap<>();
  private final Set<String> begun = new HashSet<>();
  private final Set<String> virtualJoints;

  private Srdf(TextSource source, RobotModel urdf) {
    this.urdf = urdf;
    robot = XmlElement.parseRobot(source);
    if (!robot.children("link").isEmpty()) {
      throw robot.error("this is a URDF, where an SRDF is expected");
    }
    robot.spelling(
        "group",
        "virtual_joint",
        "passive_joint",
        "end_effector",
        "disable_collisions",
        "enable_collisions",
        "disable_default_collisions");
    if (robot.children("group").size() + robot.children("end_effector").size() > MOST_GROUPS) {
      throw robot.error("over the limit of " + MOST_GROUPS + " groups and end effectors");
    }
    virtualJoints = namesOf(robot, "virtual_joint");
    for (XmlElement group : robot.children("group")) {
      if (groups.put(group.text("name"), group) != null) {
        throw group.error("there is already a group named " + group.text("name"));
      }
    }
  }

  /** The URDF's model with the SRDF's groups and pairs. */
  static RobotModel read(TextSource source, RobotModel urdf) {
    Srdf srdf = new Srdf(source, urdf);
    List<Group> groups = srdf.groups();
    return new RobotModel(
        urdf.name(), urdf.links(), groups, srdf.endEffectors(groups), srdf.allowedCollisions());
  }

  private static Set<String> namesOf(XmlElement parent, String tag) {
    Set<String> names = new HashSet<>();
    parent.children(tag).forEach(child -> names.add(child.text("name")));
    return names;
  }

  private List<Group> groups() {
    Set<String> passive = namesOf(robot, "passive_joint");
    List<Group> result = new ArrayList<>();
    for (XmlElement group : groups.values()) {
      List<Joint> joints =
          membersOf(group).stream()
              .mapToObj(index -> urdf.links().get(index).joint())
              .filter(joint -> joint.isActive() && !passive.contains(joint.name()))
              .toList();
      result.add(new Group(group.text("name"), joints));
    }
    return result;
  }

  /** As in MoveIt, one that names an unknown group or link is left out with a warning. */
  private List<EndEffector> endEffectors(List<Group> known) {
    List<EndEffector> result = new ArrayList<>();
    for (XmlElement element : robot.children("end_effector")) {
      String parent = element.text("parent_link");
      String name = element.text("group");
      XmlElement source = groups.get(name);
      if (source == null || urdf.linkIndex(parent) < 0) {
        LOG.warn("{}: skipping an end effector of unknown group or link", element.place());
        continue;
      }
      result.add(
          new EndEffector(
              element.text("name"),
              parent,
              known.stream().filter(group -> group.name().equals(name)).findAny().orElseThrow(),
              membersOf(source).stream().mapToObj(i -> urdf.links().get(i).name()).toList()));
    }
    return result;
  }

  private BitSet membersOf(XmlElement group) {
    String name = group.text("name");
    BitSet known = members.get(name);
    if (known != null) {
      return known;
    }
    if (!begun.add(name)) {
      throw group.error("the group " + name + " contains itself");
    }
    BitSet links = new BitSet();
    for (XmlElement member : group.children()) {
      switch (member.tag()) {
        case "joint" -> links.set(joint(member));
        case "link" -> links.set(link(member, "name"));
        case "chain" -> links.or(chain(member));
        case "group" -> links.or(membersOf(subgroup(member)));
        case "passive_joint" -> {}
        default ->
            throw member.error(
                "a group holds joint, link, chain and group, not <" + member.tag() + ">");
      }
    }
    group.children("passive_joint").forEach(passive -> links.clear(joint(passive)));
    members.put(name, links);
    return links;
  }

  private XmlElement subgroup(XmlElement member) {
    XmlElement group = groups.get(member.text("name"));
    if (group == null) {
      throw member.error("there is no group named '" + member.text("name") + "'");
    }
    return group;
  }

  /** The joints between two links. The way may climb from the base before it descends. */
  private BitSet chain(XmlElement chain) {
    BitSet between = ancestry(link(chain, "tip_link"));
    between.xor(ancestry(link(chain, "base_link")));
    return between;
  }

  private BitSet ancestry(int link) {
    BitSet line = new BitSet();
    for (int index = link; index >= 0; index = urdf.links().get(index).parent()) {
      line.set(index);
    }
    return line;
  }

  private int joint(XmlElement element) {
    String name = element.text("name");
    int index = virtualJoints.contains(name) ? 0 : urdf.jointIndex(name);
    if (index < 0) {
      throw element.error("the URDF of " + urdf.name() + " has no joint named '" + name + "'");
    }
    return index;
  }

  private int link(XmlElement element, String attribute) {
    String name = element.text(attribute);
    if (urdf.linkIndex(name) < 0) {
      throw element.error("the URDF of " + urdf.name() + " has no link named '" + name + "'");
    }
    return urdf.linkIndex(name);
  }

  private AllowedCollisions allowedCollisions() {
    Map<String, Boolean> defaults = new HashMap<>();
    for (XmlElement element : robot.children("disable_default_collisions")) {
      defaults.put(urdf.links().get(link(element, "link")).name(), true);
    }
    Map<Pair, Boolean> pairs = new HashMap<>();
    for (XmlElement element : robot.children("enable_collisions")) {
      Link first = urdf.links().get(link(element, "link1"));
      Link second = urdf.links().get(link(element, "link2"));
      pairs.put(new Pair(first.name(), second.name()), false);
    }
    Set<String> strangers = new TreeSet<>();
    for (XmlElement element : robot.children("disable_collisions")) {
      List<String> names = List.of(element.text("link1"), element.text("link2"));
      List<String> unknown = names.stream().filter(name -> urdf.linkIndex(name) < 0).toList();
      strangers.addAll(unknown);
      if (unknown.isEmpty()) {
        pairs.put(new Pair(names.get(0), names.get(1)), true);
      }
    }
    if (!strangers.isEmpty()) {
      // Such a pair can hide no contact, and one SRDF often serves several builds of a robot.
      LOG.warn("{}: skipping pairs with {}, which the URDF lacks", robot.place(), strangers);
    }
    return new AllowedCollisions(pairs, defaults);
  }
}
