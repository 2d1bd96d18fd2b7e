package rosjava.ert.planning.model;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A robot's kinematic tree, geometry, limits and groups. Immutable; equal only to itself. */
public final class RobotModel {
  private final String name;
  private final List<Link> links;
  private final List<Group> groups;
  private final List<EndEffector> endEffectors;
  private final AllowedCollisions allowedCollisions;
  private final Extras extras;
  private final Map<String, Integer> linkIndices = new HashMap<>();
  private final Map<String, Integer> jointIndices = new HashMap<>();

  /** What a robot can do without. */
  private record Extras(
      Optional<VirtualJoint> virtualJoint,
      List<NamedState> namedStates,
      Optional<CartesianLimits> cartesianLimits) {
    static final Extras NONE = new Extras(Optional.empty(), List.of(), Optional.empty());
  }

  /** A robot without end effectors. */
  public RobotModel(
      String name, List<Link> links, List<Group> groups, AllowedCollisions allowedCollisions) {
    this(name, links, groups, List.of(), allowedCollisions);
  }

  /** Takes the links with the root first and each parent before its children. */
  public RobotModel(
      String name,
      List<Link> links,
      List<Group> groups,
      List<EndEffector> endEffectors,
      AllowedCollisions allowedCollisions) {
    this(name, links, groups, endEffectors, allowedCollisions, Extras.NONE);
  }

  private RobotModel(
      String name,
      List<Link> links,
      List<Group> groups,
      List<EndEffector> endEffectors,
      AllowedCollisions allowedCollisions,
      Extras extras) {
    this.extras = extras;
    this.endEffectors = List.copyOf(endEffectors);
    this.name = name;
    this.links = List.copyOf(links);
    this.groups = List.copyOf(groups);
    this.allowedCollisions = allowedCollisions;
    for (int i = 0; i < links.size(); i++) {
      linkIndices.put(links.get(i).name(), i);
      if (i > 0) {
        jointIndices.put(links.get(i).joint().name(), i);
      }
    }
  }

  public String name() {
    return name;
  }

  /** The root first, and each parent before its children. */
  public List<Link> links() {
    return links;
  }

  /** The link in whose frame the planner takes and gives all poses. */
  public String rootLink() {
    return links.get(0).name();
  }

  /**
   * The frame that MoveIt's clients take for granted: the parent of a planar or floating virtual
   * joint, or else the root link.
   */
  public String planningFrame() {
    return extras
        .virtualJoint
        .filter(VirtualJoint::mobile)
        .map(VirtualJoint::parentFrame)
        .orElseGet(this::rootLink);
  }

  public List<Group> groups() {
    return groups;
  }

  public Optional<Group> group(String groupName) {
    return groups.stream().filter(group -> group.name().equals(groupName)).findFirst();
  }

  public List<EndEffector> endEffectors() {
    return endEffectors;
  }

  /** The pairs that the SRDF disables. */
  public AllowedCollisions allowedCollisions() {
    return allowedCollisions;
  }

  /** Empty if the robot's configuration gives none. */
  public Optional<CartesianLimits> cartesianLimits() {
    return extras.cartesianLimits;
  }

  public Optional<VirtualJoint> virtualJoint() {
    return extras.virtualJoint;
  }

  public List<NamedState> namedStates() {
    return extras.namedStates;
  }

  public RobotModel withCartesianLimits(CartesianLimits limits) {
    return with(new Extras(extras.virtualJoint, extras.namedStates, Optional.of(limits)));
  }

  public RobotModel withVirtualJoint(VirtualJoint joint) {
    return with(new Extras(Optional.of(joint), extras.namedStates, extras.cartesianLimits));
  }

  public RobotModel withNamedStates(List<NamedState> states) {
    return with(new Extras(extras.virtualJoint, List.copyOf(states), extras.cartesianLimits));
  }

  /** The same robot, with groups that differ from its own in their settings alone. */
  public RobotModel withGroups(List<Group> changed) {
    return new RobotModel(name, links, changed, endEffectors, allowedCollisions, extras);
  }

  public RobotModel withAllowedCollisions(AllowedCollisions matrix) {
    return new RobotModel(name, links, groups, endEffectors, matrix, extras);
  }

  private RobotModel with(Extras changed) {
    return new RobotModel(name, links, groups, endEffectors, allowedCollisions, changed);
  }

  /** All joints that can move, mimics included. */
  public List<Joint> movableJoints() {
    return links.stream()
        .map(Link::joint)
        .filter(joint -> joint.type() != Joint.Type.FIXED)
        .toList();
  }

  public Optional<Joint> joint(String jointName) {
    int index = jointIndex(jointName);
    return index < 0 ? Optional.empty() : Optional.of(links.get(index).joint());
  }

  /** The link's index in {@link #links}, or -1. */
  public int linkIndex(String linkName) {
    return linkIndices.getOrDefault(linkName, -1);
  }

  /** The index in {@link #links} of the link below this joint, or -1. */
  public int jointIndex(String jointName) {
    return jointIndices.getOrDefault(jointName, -1);
  }
}
