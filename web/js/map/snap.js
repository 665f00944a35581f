import { along, between, distance } from "./paths.js";

/** @import { Position } from "../scene/types.js" */
/** @import { PlacesLayer } from "./places-layer.js" */
/** @typedef {{point: Position, drawn: Position, isVertex: boolean, distance: number}} Snap */

/**
 * Finds the nearest vertex of another place within reach of a point on the map, or failing that the
 * nearest point of an edge. A vertex is given with its own coordinates, so that the two coincide exactly.
 * @param {PlacesLayer} places
 * @param {Position} at
 * @param {number} reach
 * @param {(id: string) => boolean} [ignore]
 * @returns {Snap | undefined}
 */
export function snap(places, at, reach, ignore) {
  /** @type {Snap | undefined} */
  let best;
  const [x, y] = at;
  for (const { place } of places.near(at, reach)) {
    if (ignore?.(place.id)) continue;
    for (const { points, drawn } of places.plane.paths(place.geometry)) {
      for (let i = 0; i < points.length; i++) {
        const next = Math.min(i + 1, points.length - 1);
        const [a, b] = [drawn[i], drawn[next]];
        if (Math.min(a[0], b[0]) > x + reach || Math.max(a[0], b[0]) < x - reach) continue;
        if (Math.min(a[1], b[1]) > y + reach || Math.max(a[1], b[1]) < y - reach) continue;
        const isVertex = distance(a, at) <= reach;
        const spot = isVertex ? a : between(a, b, along(at, a, b));
        const point = isVertex ? points[i] : places.plane.shift(points[i], [spot[0] - a[0], spot[1] - a[1]]);
        const found = { point, drawn: spot, isVertex, distance: distance(spot, at) };
        if (found.distance <= reach && isBetter(found, best)) best = found;
      }
    }
  }
  return best;
}

/** @type {(a: Snap, b: Snap | undefined) => boolean} */
export const isBetter = (a, b) => !b || (a.isVertex === b.isVertex ? a.distance < b.distance : a.isVertex);
