// ReplayIT appends this to a page. It works the controls, and leaves what it saw in the title.

const seen = {};
const element = (id) => document.getElementById(id);

/** The canvas keeps its picture only until the browser shows it, so this draws afresh. */
function picture() {
  element("layers").dispatchEvent(new Event("change"));
  const gl = element("view").getContext("webgl2");
  const pixels = new Uint32Array(gl.drawingBufferWidth * gl.drawingBufferHeight);
  gl.readPixels(0, 0, gl.drawingBufferWidth, gl.drawingBufferHeight, gl.RGBA, gl.UNSIGNED_BYTE,
    new Uint8Array(pixels.buffer));
  return pixels;
}

function changes(action) {
  const before = picture();
  action();
  return picture().some((pixel, i) => pixel !== before[i]);
}

function scrub(share) {
  element("scrub").value = share;
  element("scrub").dispatchEvent(new Event("input"));
}

/** How far the page's own kinematics put each end of a trace from where Java put it. */
function missOf(namespace, stateAt) {
  const { links, markers } = player.data;
  const trace = player.motion.episode.overlay.map((i) => markers[i]).find((m) => m.ns === namespace);
  const hand = links.findIndex((link) => link.joint === "gripper_axis");
  const at = (time) => originOf(linkPoses(links, stateAt(time))[hand]);
  const ends = [[0, trace.points[0]], [player.motion.duration, trace.points.at(-1)]];
  return Math.max(...ends.map(([time, point]) => norm(minus(at(time), point))));
}

try {
  seen.idle = changes(() => {});
  seen.scrubs = changes(() => scrub(0.5));
  seen.orbits = changes(() => {
    element("view").dispatchEvent(new PointerEvent("pointerdown", { clientX: 100 }));
    dispatchEvent(new PointerEvent("pointermove", { clientX: 140, buttons: 1 }));
    dispatchEvent(new PointerEvent("pointerup"));
  });
  seen.zooms = changes(() => element("view").dispatchEvent(new WheelEvent("wheel", { deltaY: 100 })));
  seen.hidesMapping = changes(() => element("show-mapped").click());
  seen.curves = document.querySelectorAll("polyline[class]").length;
  seen.miss = Math.max(
    missOf("hand", (time) => player.motion.at(time).state),
    missOf("experience", (time) => player.motion.recalled("stored", time)),
    missOf("mapped experience", (time) => player.motion.recalled("mapped", time)));

  // The frames are ours to give, so that no test depends on how fast the browser draws.
  let nextFrame;
  window.requestAnimationFrame = (step) => (nextFrame = step);
  element("play").click();
  seen.playing = element("play").textContent;
  nextFrame(performance.now() + 1e6);
  seen.played = Number(element("scrub").value);

  element("episode").selectedIndex = element("episode").length - 1;
  element("episode").dispatchEvent(new Event("change"));
  seen.title = element("episode").selectedOptions[0].textContent;
  seen.caption = element("caption").textContent;
  seen.images = document.images.length;
  seen.glError = element("view").getContext("webgl2").getError();
} catch (error) {
  seen.error = error.stack;
}
document.title = `seen ${encodeURIComponent(JSON.stringify(seen))}`;
