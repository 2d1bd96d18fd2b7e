// Draws markers with WebGL 2, and lets the pointer orbit them.

const VERTEX_SHADER = `#version 300 es
layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
layout(location = 2) in vec3 offset;
layout(location = 3) in vec4 colour;
uniform mat4 camera, pose;
uniform vec3 scale;
uniform float shade;
out vec3 place, facing;
out vec4 paint;
void main() {
  place = (pose * vec4(position * scale + offset, 1)).xyz;
  if (shade > 0.) place = vec3(place.xy + max(place.z, 0.) * vec2(.22, .16), 0);
  facing = mat3(pose) * (normal / scale);
  paint = colour;
  gl_Position = camera * vec4(place, 1);
}`;

// A shade above 0 presses the marker onto the floor, and draws the floor that bright.
const FRAGMENT_SHADER = `#version 300 es
precision highp float;
uniform vec3 eye, backdrop;
uniform float shade;
in vec3 place, facing;
in vec4 paint;
out vec4 pixel;
void main() {
  vec2 cell = place.xy * 2.;
  vec2 gap = abs(fract(cell + .5) - .5) / fwidth(cell);
  if (shade > 0.) {
    vec3 ground = shade * (vec3(.23, .26, .31) + .06 * max(0., 1. - min(gap.x, gap.y)));
    pixel = vec4(mix(ground, backdrop, smoothstep(1., 4., length(place.xy))), 1);
    return;
  }
  vec3 toEye = normalize(eye - place);
  vec3 n = normalize(faceforward(facing, -toEye, facing));
  float sun = max(0., dot(n, normalize(vec3(-.5, -.35, .8))));
  pixel = vec4(paint.rgb * (.42 + .06 * n.z + .34 * sun + .3 * dot(n, toEye)), paint.a);
}`;

const BACKDROP = [0.125, 0.15, 0.19];
const FLOOR = { type: CUBE, pose: [[0, 0, 0], [0, 0, 0, 1]], scale: [8, 8, 0.001] };
const FOCAL_LENGTH = 3;

class View {
  /** Calls onMove when the camera has moved. */
  constructor(canvas, gl, onMove) {
    this.canvas = canvas;
    this.gl = gl;
    this.solids = new Map();
    this.target = [0, 0, 0];
    this.distance = 3;
    this.yaw = -2.25;
    this.pitch = 0.35;
    const program = gl.createProgram();
    for (const [kind, source] of Object.entries({ VERTEX_SHADER, FRAGMENT_SHADER })) {
      const shader = gl.createShader(gl[kind]);
      gl.shaderSource(shader, source);
      gl.compileShader(shader);
      gl.attachShader(program, shader);
    }
    gl.linkProgram(program);
    if (!gl.getProgramParameter(program, gl.LINK_STATUS)) {
      throw new Error(gl.getProgramInfoLog(program));
    }
    gl.useProgram(program);
    const names = ["camera", "pose", "scale", "shade", "eye", "backdrop"];
    this.uniforms = Object.fromEntries(
      names.map((name) => [name, gl.getUniformLocation(program, name)]));
    this.followPointer(onMove);
  }

  /** Aims the camera so that these points are in the picture. */
  frame(points) {
    const [low, high] = [Math.min, Math.max].map((pick) =>
      points.reduce((best, point) => best.map((value, axis) => pick(value, point[axis]))));
    this.target = mix(low, high, 0.5);
    this.distance = FOCAL_LENGTH * (0.25 + norm(minus(high, low)) / 2);
  }

  followPointer(onMove) {
    let last = null;
    this.canvas.addEventListener("contextmenu", (event) => event.preventDefault());
    this.canvas.addEventListener("pointerdown", (event) => (last = event));
    addEventListener("pointerup", () => (last = null));
    addEventListener("pointermove", (event) => {
      if (!last) return;
      const dx = (event.clientX - last.clientX) / this.canvas.clientHeight;
      const dy = (event.clientY - last.clientY) / this.canvas.clientHeight;
      last = event;
      if (event.shiftKey || event.buttons > 1) {
        const [right, up] = this.axes();
        const slide = minus(times(up, dy), times(right, dx));
        this.target = plus(this.target, times(slide, 2 * this.distance / FOCAL_LENGTH));
      } else {
        this.yaw -= 4 * dx;
        this.pitch = clamp(this.pitch + 4 * dy, -0.2, 1.55);
      }
      onMove();
    });
    this.canvas.addEventListener("wheel", (event) => {
      event.preventDefault();
      const factor = Math.exp(clamp(event.deltaY, -100, 100) / 700);
      this.distance = clamp(this.distance * factor, 0.2, 50);
      onMove();
    }, { passive: false });
  }

  /** The camera's right, up and back. */
  axes() {
    const level = Math.cos(this.pitch);
    const back = [level * Math.cos(this.yaw), level * Math.sin(this.yaw), Math.sin(this.pitch)];
    const right = unit(cross([0, 0, 1], back));
    return [right, cross(back, right), back];
  }

  /** Takes a list of { marker, frame, colour }, where the frame is the matrix of its link. */
  draw(items) {
    const { gl } = this;
    this.prepare();
    const solid = items.filter((item) => item.colour[3] >= 1);
    gl.disable(gl.DEPTH_TEST);
    this.drawOne({ marker: FLOOR, frame: scaling([1, 1, 1]), colour: [0, 0, 0, 1] }, 1);
    solid.forEach((item) => this.drawOne(item, 0.72));
    gl.enable(gl.DEPTH_TEST);
    solid.forEach((item) => this.drawOne(item, 0));
    gl.depthMask(false);
    items.filter((item) => item.colour[3] < 1).forEach((item) => this.drawOne(item, 0));
    gl.depthMask(true);
  }

  prepare() {
    const { gl, canvas, uniforms } = this;
    const [width, height] = [canvas.clientWidth, canvas.clientHeight]
      .map((size) => Math.round(size * devicePixelRatio));
    if (canvas.width !== width || canvas.height !== height) {
      Object.assign(canvas, { width, height });
    }
    const axes = this.axes();
    const eye = plus(this.target, times(axes[2], this.distance));
    const fromWorld = [0, 1, 2].flatMap((i) => [...axes.map((axis) => axis[i]), 0]);
    fromWorld.push(...axes.map((axis) => -dot(axis, eye)), 1);
    const zoom = FOCAL_LENGTH * Math.min(width, height);
    const near = this.distance / 20;
    const lens = [zoom / width, 0, 0, 0, 0, zoom / height, 0, 0, 0, 0, -1, -1, 0, 0, -2 * near, 0];
    gl.viewport(0, 0, width, height);
    gl.uniformMatrix4fv(uniforms.camera, false, compose(lens, fromWorld));
    gl.uniform3fv(uniforms.eye, eye);
    gl.uniform3fv(uniforms.backdrop, BACKDROP);
    gl.enable(gl.BLEND);
    gl.blendFuncSeparate(gl.SRC_ALPHA, gl.ONE_MINUS_SRC_ALPHA, gl.ZERO, gl.ONE);
    gl.clearColor(...BACKDROP, 1);
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
  }

  drawOne({ marker, frame, colour }, shade) {
    const { gl, uniforms } = this;
    const key = [CUBE, SPHERE, CYLINDER].includes(marker.type) ? marker.type : marker;
    if (!this.solids.has(key)) this.solids.set(key, this.upload(marker));
    const { buffers, corners, copies } = this.solids.get(key);
    gl.bindVertexArray(buffers);
    gl.vertexAttrib3f(2, 0, 0, 0);
    gl.vertexAttrib4fv(3, colour);
    gl.uniformMatrix4fv(uniforms.pose, false, compose(frame, rigid(marker.pose)));
    gl.uniform3fv(uniforms.scale, marker.type === LINE_STRIP ? [1, 1, 1] : marker.scale);
    gl.uniform1f(uniforms.shade, shade);
    gl.drawArraysInstanced(gl.TRIANGLES, 0, corners, copies);
  }

  upload(marker) {
    const { gl } = this;
    const buffers = gl.createVertexArray();
    gl.bindVertexArray(buffers);
    const corners = cornersOf(marker);
    const columns = [corners.map((corner) => corner[0]), corners.map((corner) => corner[1])];
    const copied = marker.type === CUBE_LIST;
    if (copied) columns.push(marker.points, marker.colours);
    columns.forEach((values, location) => {
      gl.bindBuffer(gl.ARRAY_BUFFER, gl.createBuffer());
      gl.bufferData(gl.ARRAY_BUFFER, new Float32Array(values.flat()), gl.STATIC_DRAW);
      gl.enableVertexAttribArray(location);
      gl.vertexAttribPointer(location, location === 3 ? 4 : 3, gl.FLOAT, false, 0, 0);
      gl.vertexAttribDivisor(location, location >= 2 ? 1 : 0);
    });
    return { buffers, corners: corners.length, copies: copied ? marker.points.length : 1 };
  }
}
