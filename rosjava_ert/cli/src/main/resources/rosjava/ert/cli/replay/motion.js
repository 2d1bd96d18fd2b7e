// Where the robot is, and when. A state has one position for each link: that of the joint above it.

/** Each link's pose in the planning frame. */
function linkPoses(links, state) {
  const poses = [];
  links.forEach((link, i) => {
    const [source, multiplier, offset] = link.mimic.length ? link.mimic : [i, 1, 0];
    const position = multiplier * state[source] + offset;
    const slide = link.type === "PRISMATIC" ? position : 0;
    const turn = link.type === "REVOLUTE" || link.type === "CONTINUOUS" ? position : 0;
    const rotation = [...times(link.axis, Math.sin(turn / 2)), Math.cos(turn / 2)];
    const local = compose(rigid(link.origin), rigid([times(link.axis, slide), rotation]));
    poses.push(link.parent < 0 ? local : compose(poses[link.parent], local));
  });
  return poses;
}

/** The piece of a rising list in which a value lies, and how far along it. */
function locate(marks, value) {
  const after = marks.findIndex((mark) => mark > value);
  const to = after < 0 ? marks.length - 1 : after;
  const from = Math.max(0, to - 1);
  const span = marks[to] - marks[from];
  return { from, to, span, share: span ? clamp((value - marks[from]) / span, 0, 1) : 0 };
}

/** For each point of a path, the share of its length that lies before it. */
function phasesOf(points) {
  let length = 0;
  const lengths = points.map((point, i) => (length += norm(minus(point, points[i - 1] ?? point))));
  return lengths.map((before) => before / (length || 1));
}

function withJoints(state, joints, positions) {
  const changed = [...state];
  joints.forEach((joint, j) => (changed[joint] = positions[j]));
  return changed;
}

/** One request's trajectories, end to end. */
class Motion {
  constructor(episode, links) {
    this.episode = episode;
    this.links = links;
    this.begins = [0];
    episode.legs.forEach((leg, i) => this.begins.push(this.begins[i] + leg.times.at(-1)));
    this.duration = this.begins.at(-1);
    this.joints = [...new Set(episode.legs.flatMap((leg) => leg.joints))];
    this.recalledKinds = ["stored", "mapped"].filter((kind) => episode.experience?.[kind].length);
    this.phases = episode.experience && phasesOf(episode.legs[0].positions);
  }

  /** The robot's state, and the scene's markers. Between points it moves as a controller would. */
  at(time) {
    if (!this.episode.legs.length) return this.episode.start;
    const index = locate(this.begins, time).from;
    const leg = this.episode.legs[index];
    const { from, to, span, share } = locate(leg.times, time - this.begins[index]);
    const positions = leg.positions[from].map((first, j) => {
      const step = leg.positions[to][j] - first;
      const [leaving, arriving] = [from, to].map((i) => leg.velocities[i][j] * span - step);
      const bend = share * (1 - share) * ((1 - share) * leaving - share * arriving);
      return first + share * step + (bend || 0);
    });
    return { ...leg.stage, state: withJoints(leg.stage.state, leg.joints, positions) };
  }

  /**
   * The state on the "stored" or the "mapped" experience. Those have no times, so it is the one as
   * far along its path as the result is along its own.
   */
  recalled(kind, time) {
    const leg = this.episode.legs[0];
    const now = locate(leg.times, time);
    const [phase] = mix([this.phases[now.from]], [this.phases[now.to]], now.share);
    const points = this.episode.experience[kind];
    const { from, to, share } = locate(phasesOf(points), phase);
    const turns = leg.joints.map((joint, j) => this.links[joint].type === "CONTINUOUS"
      ? Math.round((leg.positions[0][j] - points[0][j]) / (2 * Math.PI))
      : 0);
    const positions = plus(mix(points[from], points[to], share), times(turns, 2 * Math.PI));
    return withJoints(leg.stage.state, leg.joints, positions);
  }
}
