// The controls. Names come from users' files, so they only ever enter the page as text.

const byId = (id) => document.getElementById(id);
const faded = (colour) => [...colour.slice(0, 3), 0.17];

/** The check box of each namespace that has one. */
const LAYERS = { hand: "result", experience: "stored", "mapped experience": "mapped", "old path": "old" };

class Player {
  constructor(data) {
    this.data = data;
    const gl = byId("view").getContext("webgl2");
    this.view = gl && new View(byId("view"), gl, () => this.show());
    byId("no-webgl").hidden = Boolean(gl);
    byId("robot").textContent = data.robot;
    data.episodes.forEach((episode) => byId("episode").add(new Option(episode.title)));

    byId("episode").onchange = () => this.choose(byId("episode").selectedIndex);
    byId("play").onclick = () => this.setPlaying(!this.playing);
    byId("scrub").oninput = () => this.seek(byId("scrub").value * this.motion.duration);
    byId("layers").onchange = onresize = () => this.show();
    onkeydown = (event) => {
      if (event.key === " " && event.target === document.body) byId("play").click();
    };

    this.choose(Math.max(0, data.episodes.findIndex((episode) => episode.experience)));
    this.view?.frame(data.episodes.flatMap((episode) => this.landmarks(episode)));
    this.show();
  }

  /** The links at the start, and all that is drawn over the scene. */
  landmarks(episode) {
    const overlay = episode.overlay.map((index) => this.data.markers[index]);
    return [
      ...linkPoses(this.data.links, episode.start.state).map(originOf),
      ...overlay.flatMap(({ type, points, pose }) => (type === LINE_STRIP ? points : [pose[0]])),
    ];
  }

  choose(index) {
    const episode = this.data.episodes[index];
    this.motion = new Motion(episode, this.data.links);
    this.showInPlots = drawPlots(byId("plots"), this.motion, (time) => this.seek(time));
    byId("episode").selectedIndex = index;
    byId("caption").textContent = episode.caption;
    byId("caption").classList.toggle("failed", !episode.legs.length);
    byId("play").disabled = byId("scrub").disabled = !this.motion.duration;
    byId("stored-name").textContent = `Experience ${episode.experience?.label}`;
    byId("show-result").parentElement.hidden = !episode.legs.length;
    byId("show-old").parentElement.hidden = !episode.overlay.some((index) => this.data.markers[index].ns === "old path");
    for (const kind of ["stored", "mapped"]) {
      byId(`show-${kind}`).parentElement.hidden = !this.motion.recalledKinds.includes(kind);
    }
    this.seek(0);
  }

  seek(time) {
    this.setPlaying(false);
    this.time = time;
    this.show();
  }

  setPlaying(playing) {
    this.playing = playing;
    byId("play").textContent = playing ? "Pause" : "Play";
    cancelAnimationFrame(this.nextFrame);
    if (!playing) return;
    if (this.time >= this.motion.duration) this.time = 0;
    this.advance(performance.now());
  }

  advance(since) {
    this.nextFrame = requestAnimationFrame((now) => {
      this.time += Math.max(0, now - since) / 1000 * byId("speed").value;
      if (this.time >= this.motion.duration) {
        this.seek(this.motion.duration);
      } else {
        this.show();
        this.advance(now);
      }
    });
  }

  show() {
    const { motion, time } = this;
    const moment = motion.at(time);
    byId("scrub").value = time / (motion.duration || 1);
    byId("clock").textContent = `${time.toFixed(2)} / ${motion.duration.toFixed(2)} s`;
    for (const layer of Object.values(LAYERS)) {
      byId("plots").classList.toggle(`no-${layer}`, !this.shows(layer));
    }
    this.showInPlots(time, moment.state);
    this.view?.draw([...this.itemsAt(moment), ...this.ghost()]);
  }

  shows(layer) {
    return !layer || byId(`show-${layer}`).checked;
  }

  itemsAt({ state, markers }) {
    const poses = linkPoses(this.data.links, state);
    const faint = byId("see-through").checked;
    const robot = this.data.links.flatMap((link) => link.markers);
    return [...robot, ...markers, ...this.motion.episode.overlay]
      .map((index) => this.data.markers[index])
      .filter((marker) => this.shows(LAYERS[marker.ns]))
      .map((marker) => ({
        marker,
        frame: poses[marker.link],
        colour: faint && marker.ns === "objects" ? faded(marker.colour) : marker.colour,
      }));
  }

  /** The limb as it would move along the mapped experience, in the colour of that trace. */
  ghost() {
    const { experience, overlay } = this.motion.episode;
    if (!this.motion.recalledKinds.includes("mapped") || !this.shows("mapped")) return [];
    const { links, markers } = this.data;
    const poses = linkPoses(links, this.motion.recalled("mapped", this.time));
    const trace = overlay.map((index) => markers[index]).find(({ ns }) => LAYERS[ns] === "mapped");
    const colour = faded(trace.colour);
    return experience.limb.flatMap((link) =>
      links[link].markers.map((i) => ({ marker: markers[i], frame: poses[link], colour })));
  }
}

const player = new Player(JSON.parse(byId("data").textContent));
