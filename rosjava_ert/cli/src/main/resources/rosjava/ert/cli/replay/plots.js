// A plot of each joint's position against time.

const PLOT_SAMPLES = 160;

function svgElement(tag, attributes) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  Object.entries(attributes).forEach(([name, value]) => element.setAttribute(name, value));
  return element;
}

/** Fills the container. Returns the function that shows a time in it; a drag calls seek. */
function drawPlots(container, motion, seek) {
  const instants = Array.from({ length: PLOT_SAMPLES + 1 },
    (_, i) => motion.duration * i / PLOT_SAMPLES);
  const curves = motion.recalledKinds
    .map((kind) => [kind, instants.map((time) => motion.recalled(kind, time))]);
  curves.push(["result", instants.map((time) => motion.at(time).state)]);
  container.replaceChildren();
  const updates = motion.joints.map((joint) => drawPlot(container, motion, joint, curves, seek));
  return (time, state) => updates.forEach((update) => update(time, state));
}

function drawPlot(container, motion, joint, curves, seek) {
  const link = motion.links[joint];
  const [unitName, leastRange] = link.type === "PRISMATIC" ? ["m", 0.05] : ["rad", 0.5];
  const values = curves.flatMap(([, states]) => states.map((state) => state[joint]));
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const range = Math.max(high - low, leastRange);
  const height = (value) => 0.5 - 0.8 * (value - (low + high) / 2) / range;

  const svg = svgElement("svg", { viewBox: "0 0 1 1", preserveAspectRatio: "none" });
  for (const [kind, states] of curves) {
    const points = states.map((state, i) => `${i / PLOT_SAMPLES},${height(state[joint])}`);
    svg.append(svgElement("polyline", { class: kind, points: points.join(" ") }));
  }
  const cursor = svg.appendChild(svgElement("polyline", {}));
  svg.onpointerdown = svg.onpointermove = (event) => {
    const box = svg.getBoundingClientRect();
    if (event.buttons) seek(motion.duration * clamp((event.clientX - box.left) / box.width, 0, 1));
  };

  const [figure, caption, reading] = ["figure", "figcaption", "output"]
    .map((tag) => document.createElement(tag));
  caption.append(link.joint, reading);
  figure.append(caption, svg);
  container.append(figure);
  return (time, state) => {
    const x = time / (motion.duration || 1);
    cursor.setAttribute("points", `${x},0 ${x},1`);
    reading.textContent = `${state[joint].toFixed(3)} ${unitName}`;
  };
}
