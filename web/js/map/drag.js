import { Gesture } from "../workbench/gesture.js";
import { mapPaths, pathsOf, same } from "./paths.js";
import { isBetter, snap } from "./snap.js";

/** @import { Geometry, Position } from "../scene/types.js" */
/** @import { Workbench } from "../workbench/workbench.js" */
/** @import { PlacesLayer } from "./places-layer.js" */
/** @import { Snap } from "./snap.js" */
/** @typedef {{point: Position, drawn: Position}} Vertex In the scene, and on the map. */

/** Moves some of the vertices of some places, all by one offset. */
export class Drag {
  #gesture;
  #places;
  #geometries;
  #leads;
  #moves;
  /** The paths that have a moving vertex. */
  #affected;
  /** Where the drag has snapped to, on the map. @type {Position | undefined} */
  snapped;

  /**
   * @param {Workbench} bench
   * @param {PlacesLayer} places
   * @param {object} what
   * @param {string} what.label
   * @param {Map<string, Geometry>} what.geometries With any new vertex already in.
   * @param {(point: Position) => boolean} what.moves
   * @param {Vertex[]} what.leads The vertices that can snap.
   */
  constructor(bench, places, { label, geometries, moves, leads }) {
    const originals = new Map(
      [...geometries].map(([id, g]) => [id, bench.atlas.places.get(id)?.geometry ?? g]),
    );
    this.#gesture = new Gesture(bench, label, originals);
    this.#places = places;
    this.#geometries = geometries;
    this.#leads = leads;
    this.#moves = moves;
    const paths = [...geometries.values()].flatMap((geometry) =>
      pathsOf(geometry).map(({ points }) => points),
    );
    this.#affected = new Set(paths.filter((points) => points.some(moves)));
  }

  /**
   * @param {Position} offset From the start of the drag, on the map.
   * @param {number} reach How far to look for something to snap to. The start itself is one such thing.
   */
  to(offset, reach) {
    this.snapped = undefined;
    if (Math.hypot(offset[0], offset[1]) <= reach / 2) return this.#gesture.update(this.#geometries);
    const catching = reach > 0 ? this.#catch(offset, reach) : undefined;
    const [dx, dy] = catching ? catching.snap.drawn.map((v, i) => v - catching.lead.drawn[i]) : offset;
    this.snapped = catching?.snap.drawn;
    /** @param {Position} point */
    const move = (point) => {
      if (catching && same(point, catching.lead.point)) return catching.snap.point;
      return this.#moves(point) ? this.#places.plane.shift(point, [dx, dy]) : point;
    };
    /** @type {Parameters<typeof mapPaths>[1]} */
    const change = (points, role) =>
      role === "point" || this.#affected.has(points) ? points.map(move) : points;
    this.#gesture.update(
      new Map([...this.#geometries].map(([id, geometry]) => [id, mapPaths(geometry, change)])),
    );
  }

  finish() {
    this.#gesture.finish();
  }

  cancel() {
    this.#gesture.cancel();
  }

  /** @type {(offset: Position, reach: number) => {lead: Vertex, snap: Snap} | undefined} */
  #catch([dx, dy], reach) {
    let best;
    for (const lead of this.#leads) {
      const at = [lead.drawn[0] + dx, lead.drawn[1] + dy];
      const found = snap(this.#places, at, reach, (id) => this.#geometries.has(id));
      if (found && isBetter(found, best?.snap)) best = { lead, snap: found };
    }
    return best;
  }
}
