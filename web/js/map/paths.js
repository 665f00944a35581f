// Geometries as lists of paths. They are never changed in place: an edit makes a new geometry that
// shares every untouched path and position with the old, so untouched coordinates stay bit for bit.

/** @import { Geometry, Position } from "../scene/types.js" */
/** @typedef {"point" | "line" | "shell" | "hole"} Role */

/**
 * @param {Geometry} geometry
 * @param {(points: Position[], role: Role) => Position[]} change Called on every path, in order.
 * @returns {Geometry}
 */
export function mapPaths(geometry, change) {
  /** @param {Position} point */
  const dot = (point) => change([point], "point")[0];
  /** @param {Position[]} points */
  const line = (points) => change(points, "line");
  /** @param {Position[][]} rings */
  const polygon = (rings) => rings.map((ring, i) => change(ring, i === 0 ? "shell" : "hole"));
  const { type } = geometry;
  switch (type) {
    case "Point":
      return { type, coordinates: dot(geometry.coordinates) };
    case "MultiPoint":
      return { type, coordinates: geometry.coordinates.map(dot) };
    case "LineString":
      return { type, coordinates: line(geometry.coordinates) };
    case "MultiLineString":
      return { type, coordinates: geometry.coordinates.map(line) };
    case "Polygon":
      return { type, coordinates: polygon(geometry.coordinates) };
    case "MultiPolygon":
      return { type, coordinates: geometry.coordinates.map(polygon) };
    case "GeometryCollection":
      return { type, geometries: geometry.geometries.map((part) => mapPaths(part, change)) };
  }
}

/** @param {Geometry} geometry */
export function pathsOf(geometry) {
  /** @type {{points: Position[], role: Role}[]} */
  const paths = [];
  mapPaths(geometry, (points, role) => {
    paths.push({ points, role });
    return points;
  });
  return paths;
}

/** @type {(a: Position, b: Position) => boolean} */
export const same = (a, b) => a[0] === b[0] && a[1] === b[1];

/** @type {(a: Position, b: Position) => number} */
export const distance = (a, b) => Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2);

/** The point a share `t` of the way from a to b. @type {(a: Position, b: Position, t: number) => Position} */
export const between = (a, b, t) => [a[0] + t * (b[0] - a[0]), a[1] + t * (b[1] - a[1])];

/** How far from a to b the point of that edge nearest to p lies, from 0 to 1.
 * @type {(p: Position, a: Position, b: Position) => number} */
export function along(p, a, b) {
  const [dx, dy] = [b[0] - a[0], b[1] - a[1]];
  return Math.max(0, Math.min(1, ((p[0] - a[0]) * dx + (p[1] - a[1]) * dy) / (dx * dx + dy * dy) || 0));
}

/** The number of a path's vertices, not counting the one that closes it. @param {Position[]} points */
export const vertexCount = (points) =>
  points.length > 1 && same(points[0], points[points.length - 1]) ? points.length - 1 : points.length;

/**
 * Inserts a vertex in every edge between a and b, whichever way it runs.
 * @param {Geometry} geometry
 * @param {(p: Position) => boolean} isA
 * @param {(p: Position) => boolean} isB
 * @param {Position} vertex
 */
export function withVertex(geometry, isA, isB, vertex) {
  return mapPaths(geometry, (points) => {
    const at = points.findIndex(
      (p, i) => i > 0 && ((isA(p) && isB(points[i - 1])) || (isB(p) && isA(points[i - 1]))),
    );
    return at < 0 ? points : points.toSpliced(at, 0, vertex);
  });
}

/**
 * Removes a vertex from each path in which `matches` finds it, if enough of the path would be left.
 * @param {Geometry} geometry
 * @param {(before: Position | undefined, vertex: Position, after: Position | undefined) => boolean} matches
 * @returns {Geometry | undefined} Nothing, if no vertex was removed.
 */
export function withoutVertex(geometry, matches) {
  let removed = false;
  const result = mapPaths(geometry, (points, role) => {
    const count = vertexCount(points);
    const closed = count < points.length;
    if (count <= (role === "line" && !closed ? 2 : 3)) return points;
    const open = points.slice(0, count);
    const at = open.findIndex((p, i) => matches(closed ? open.at(i - 1) : open[i - 1], p, points[i + 1]));
    if (at < 0) return points;
    removed = true;
    open.splice(at, 1);
    return closed ? [...open, open[0]] : open;
  });
  return removed ? result : undefined;
}
