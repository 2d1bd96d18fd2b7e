// The triangles of each kind of marker, as a list of corners: [position, normal].

// The types of visualization_msgs/Marker.
const CUBE = 1, SPHERE = 2, CYLINDER = 3, LINE_STRIP = 4, CUBE_LIST = 6, TRIANGLE_LIST = 11;

function flatShaded(points) {
  return points.map((point, i) => {
    const [a, b, c] = points.slice(i - (i % 3), i - (i % 3) + 3);
    return [point, unit(cross(minus(b, a), minus(c, a)))];
  });
}

/** A surface of rows by columns of quadrilaterals. */
function sheet(rows, columns, corner) {
  const corners = [];
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      for (const [down, right] of [[0, 0], [0, 1], [1, 1], [0, 0], [1, 1], [1, 0]]) {
        corners.push(corner(row + down, (column + right) / columns));
      }
    }
  }
  return corners;
}

const around = (share) => [Math.cos(2 * Math.PI * share), Math.sin(2 * Math.PI * share), 0];

function unitCube() {
  const axes = [[1, 0, 0], [0, 1, 0], [0, 0, 1]];
  return axes.flatMap((axis, i) => [-1, 1].flatMap((side) => sheet(1, 1, (u, v) => {
    const along = plus(times(axes[(i + 1) % 3], u - 0.5), times(axes[(i + 2) % 3], v - 0.5));
    return [plus(along, times(axis, side / 2)), times(axis, side)];
  })));
}

function unitSphere() {
  return sheet(12, 24, (row, share) => {
    const [height, radius] = around(row / 24);
    const normal = plus(times(around(share), radius), [0, 0, height]);
    return [times(normal, 0.5), normal];
  });
}

function unitCylinder() {
  const at = (radius, share, z) => plus(times(around(share), radius), [0, 0, z]);
  const cap = (z) => sheet(1, 40, (row, share) => [at(row / 2, share, z), [0, 0, 2 * z]]);
  const side = sheet(1, 40, (row, share) => [at(0.5, share, row - 0.5), around(share)]);
  return [...cap(-0.5), ...side, ...cap(0.5)];
}

/** WebGL's own lines are one pixel wide. */
function tube(points, radius) {
  const path = points.filter((point, i) => !i || norm(minus(point, points[i - 1])) > 1e-5);
  let side = unit([1, 2, 3]);
  const rings = path.map((point, i) => {
    const ahead = unit(minus(path[i + 1] ?? point, path[i - 1] ?? point));
    const up = unit(cross(ahead, side));
    side = norm(up) ? cross(up, ahead) : side;
    return [side, up];
  });
  return sheet(path.length - 1, 8, (i, share) => {
    const [x, y] = around(share);
    const normal = plus(times(rings[i][0], x), times(rings[i][1], y));
    return [plus(path[i], times(normal, radius)), normal];
  });
}

function cornersOf(marker) {
  switch (marker.type) {
    case CUBE: case CUBE_LIST: return unitCube();
    case SPHERE: return unitSphere();
    case CYLINDER: return unitCylinder();
    case LINE_STRIP: return tube(marker.points, marker.scale[0] / 2);
    case TRIANGLE_LIST: return flatShaded(marker.points);
    default: throw new Error(`cannot draw a marker of type ${marker.type}`);
  }
}
