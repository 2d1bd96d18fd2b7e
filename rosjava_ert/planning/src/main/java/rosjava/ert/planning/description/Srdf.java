package rosjava.ert.planning.description;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;
import rosjava.ert.planning.model.AllowedCollisions;
import rosjava.ert.planning.model.AllowedCollisions.Pair;
import rosjava.ert.planning.model.EndEffector;
import rosjava.ert.planning.model.Group;
import rosjava.ert.planning.model.Joint;
import rosjava.ert.planning.model.Link;
import rosjava.ert.planning.model.NamedState;
import rosjava.ert.planning.model.RobotModel;
import rosjava.ert.planning.model.VirtualJoint;
import rosjava.ert.text.Numbers;
import rosjava.ert.text.Spelling;
import rosjava.ert.text.TextSource;

/**
 * Reads an SRDF. As in MoveIt, what names a part that the URDF lacks is skipped with a warning,
 * since one SRDF often serves several builds of a robot. Virtual and passive joints stay put, so
 * they are left out of every group. Sets of joints are held as the indices of the links below them.
 */
final class Srdf {
  private static final int MOST_GROUPS = 1000;

  private final RobotModel urdf;
  private final XmlElement robot;
  private final Map<String, XmlElement> groups = new LinkedHashMap<>();
  private final Map<String, BitSet> members = new HashMap<>();
  private final Map<String, Set<String>> passiveIn = new HashMap<>();
  private final Set<String> begun = new HashSet<>();
  private final Set<String> virtualJoints;
  private boolean lacksParts;

  private Srdf(TextSource source, RobotModel urdf, Consumer<String> warnings) {
    this.urdf = urdf;
    robot = XmlElement.parseRobot(source, warnings);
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
    urdf.virtualJoint().ifPresent(joint -> virtualJoints.add(joint.name()));
    for (XmlElement group : robot.children("group")) {
      if (groups.putIfAbsent(group.text("name"), group) != null) {
        group.warn("there is already a group named " + group.text("name") + "; the first counts");
      }
    }
  }

  /** The URDF's model with the SRDF's groups and pairs. */
  static RobotModel read(TextSource source, RobotModel urdf, Consumer<String> warnings) {
    Srdf srdf = new Srdf(source, urdf, warnings);
    List<Group> groups = srdf.groups();
    RobotModel robot =
        new RobotModel(
                urdf.name(),
                urdf.links(),
                groups,
                srdf.endEffectors(groups),
                srdf.allowedCollisions())
            .withNamedStates(srdf.namedStates());
    return urdf.virtualJoint().or(srdf::virtualJoint).map(robot::withVirtualJoint).orElse(robot);
  }

  /** The first that joins a frame to the root link. */
  private Optional<VirtualJoint> virtualJoint() {
    for (XmlElement joint : robot.children("virtual_joint")) {
      if (Stream.of("type", "parent_frame", "child_link")
          .anyMatch(a -> joint.text(a, "").isEmpty())) {
        joint.warn("skipping a virtual joint that lacks its type, parent_frame or child_link");
        continue;
      }
      String parent = joint.text("parent_frame").replaceFirst("^/", "");
      String type = joint.text("type").toLowerCase(Locale.ROOT);
      if (!joint.text("child_link").equals(urdf.rootLink())) {
        joint.warn("skipping a virtual joint whose child is not the root link, " + urdf.rootLink());
      } else if (urdf.linkIndex(parent) < 0) {
        if (!type.matches("fixed|planar|floating")) {
          joint.warn(
              "a virtual joint is fixed, planar or floating; taking '" + type + "' as fixed");
        }
        return Optional.of(
            new VirtualJoint(joint.text("name"), parent, type.matches("planar|floating")));
      }
    }
    return Optional.empty();
  }

  /** Clients read these for themselves, so a faulty value is theirs to tell of. */
  private List<NamedState> namedStates() {
    List<NamedState> states = new ArrayList<>();
    for (XmlElement state : robot.children("group_state")) {
      Map<String, Double> positions = new HashMap<>();
      for (XmlElement joint : state.children("joint")) {
        double value = Numbers.finiteOrNaN(joint.text("value", ""));
        urdf.joint(joint.text("name", ""))
            .filter(known -> known.isActive() && Double.isFinite(value))
            .ifPresent(known -> positions.put(known.name(), value));
      }
      states.add(new NamedState(state.text("group", ""), state.text("name", ""), positions));
    }
    return states;
  }

  private static Set<String> namesOf(XmlElement parent, String tag) {
    Set<String> names = new HashSet<>();
    parent.children(tag).forEach(child -> names.add(child.text("name")));
    return names;
  }

  private List<Group> groups() {
    List<Group> result = new ArrayList<>();
    for (XmlElement group : groups.values()) {
      BitSet links = membersOf(group);
      Set<String> passive = namesOf(robot, "passive_joint");
      passive.addAll(passiveIn.getOrDefault(group.text("name"), Set.of()));
      List<Joint> joints =
          links.stream()
              .mapToObj(index -> urdf.links().get(index).joint())
              .filter(joint -> joint.isActive() && !passive.contains(joint.name()))
              .toList();
      result.add(new Group(group.text("name"), joints, linksOf(group)));
    }
    if (lacksParts && result.stream().allMatch(group -> group.size() == 0)) {
      throw robot.error(
          "its groups name no movable joint of %s; is it the SRDF of another robot?"
              .formatted(urdf.name()));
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
        element.warn("skipping an end effector of unknown group or link");
        continue;
      }
      result.add(
          new EndEffector(
              element.text("name"),
              parent,
              known.stream().filter(group -> group.name().equals(name)).findAny().orElseThrow(),
              linksOf(source)));
    }
    return result;
  }

  private List<String> linksOf(XmlElement group) {
    return membersOf(group).stream().mapToObj(i -> urdf.links().get(i).name()).toList();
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
        case "joint" -> joint(member).ifPresent(links::set);
        case "link" -> link(member, "name").ifPresent(links::set);
        case "chain" -> links.or(chain(member));
        case "group" -> subgroup(member).map(this::membersOf).ifPresent(links::or);
        case "passive_joint" -> {}
        default ->
            member.warn("a group holds joint, link, chain and group, not <" + member.tag() + ">");
      }
    }
    Set<String> passive = namesOf(group, "passive_joint");
    namesOf(group, "group").forEach(sub -> passive.addAll(passiveIn.getOrDefault(sub, Set.of())));
    passiveIn.put(name, passive);
    members.put(name, links);
    return links;
  }

  private Optional<XmlElement> subgroup(XmlElement member) {
    Optional<XmlElement> group = Optional.ofNullable(groups.get(member.text("name")));
    if (group.isEmpty()) {
      member.warn("there is no group named '" + member.text("name") + "'; skipping it");
    }
    return group;
  }

  /** The joints between two links. The way may climb from the base before it descends. */
  private BitSet chain(XmlElement chain) {
    OptionalInt tip = link(chain, "tip_link");
    OptionalInt base = link(chain, "base_link");
    if (tip.isEmpty() || base.isEmpty()) {
      return new BitSet();
    }
    BitSet between = ancestry(tip.getAsInt());
    between.xor(ancestry(base.getAsInt()));
    return between;
  }

  private BitSet ancestry(int link) {
    BitSet line = new BitSet();
    for (int index = link; index >= 0; index = urdf.links().get(index).parent()) {
      line.set(index);
    }
    return line;
  }

  private OptionalInt joint(XmlElement element) {
    String name = element.text("name");
    return found(virtualJoints.contains(name) ? 0 : urdf.jointIndex(name), element, "joint", name);
  }

  private OptionalInt link(XmlElement element, String attribute) {
    String name = element.text(attribute);
    return found(urdf.linkIndex(name), element, "link", name);
  }

  private OptionalInt found(int index, XmlElement element, String kind, String name) {
    if (index >= 0) {
      return OptionalInt.of(index);
    }
    lacksParts = true;
    element.warn(
        "the URDF of %s has no %s named '%s'; skipping it".formatted(urdf.name(), kind, name));
    return OptionalInt.empty();
  }

  /** Whether a pair that must be checked is there. A misspelt one would go unchecked. */
  private boolean hasLink(XmlElement pair, String attribute) {
    String name = pair.text(attribute);
    if (urdf.linkIndex(name) < 0 && !robot.children("disable_default_collisions").isEmpty()) {
      List<String> links = urdf.links().stream().map(Link::name).toList();
      // Names that differ in a number are those of other links.
      if (Spelling.nearest(name, links).filter(near -> !sameButForDigits(name, near)).isPresent()) {
        throw pair.error("there is no link named '" + name + "'; " + Spelling.advice(name, links));
      }
    }
    return link(pair, attribute).isPresent();
  }

  private static boolean sameButForDigits(String first, String second) {
    return first.replaceAll("\\d", "").equals(second.replaceAll("\\d", ""));
  }

  private AllowedCollisions allowedCollisions() {
    Map<String, Boolean> defaults = new HashMap<>();
    for (XmlElement element : robot.children("disable_default_collisions")) {
      link(element, "link").ifPresent(any -> defaults.put(element.text("link"), true));
    }
    Map<Pair, Boolean> pairs = new HashMap<>();
    for (XmlElement element : robot.children("enable_collisions")) {
      if (hasLink(element, "link1") && hasLink(element, "link2")) {
        pairs.put(new Pair(element.text("link1"), element.text("link2")), false);
      }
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
      robot.warn("skipping pairs with " + strangers + ", which the URDF lacks");
    }
    return new AllowedCollisions(pairs, defaults);
  }
}
