import { signal } from "@preact/signals";
import { distance } from "./paths.js";
import { snap } from "./snap.js";

/** @import { Geometry, Position } from "../scene/types.js" */
/** @import { Workbench } from "../workbench/workbench.js" */
/** @import { Vertex } from "./drag.js" */
/** @import { PlacesLayer } from "./places-layer.js" */

const FEWEST = { Point: 1, LineString: 2, Polygon: 3 };

/** A place in the course of being drawn. */
export class Sketch {
  vertices = signal(/** @type {Vertex[]} */ ([]));
  /** Where the next vertex would go, on the map. */
  next = signal(/** @type {Position | undefined} */ (undefined));
  #bench;
  #places;

  /**
   * @param {Workbench} bench
   * @param {PlacesLayer} places
   */
  constructor(bench, places) {
    this.#bench = bench;
    this.#places = places;
  }

  /** The type of geometry being drawn, if any is. */
  get type() {
    const tool = this.#bench.tool.value;
    return tool === "select" || tool === "move" ? undefined : tool;
  }

  get canFinish() {
    return this.type !== undefined && this.vertices.value.length >= FEWEST[this.type];
  }

  /** @type {(at: Position, reach: number) => Vertex} */
  aim(at, reach) {
    const snapped = this.#bench.snapping.value ? snap(this.#places, at, reach) : undefined;
    const vertex = snapped ?? { point: this.#places.plane.toScene(at), drawn: at };
    this.next.value = vertex.drawn;
    return vertex;
  }

  /** Adds a vertex. One on the first or the last finishes the drawing. @type {(at: Position, reach: number) => void} */
  add(at, reach) {
    const vertex = this.aim(at, reach);
    const vertices = this.vertices.value;
    const ends = [vertices.at(-1), this.type === "Polygon" ? vertices[0] : undefined];
    const isEnd = ends.some((end) => end && distance(end.drawn, vertex.drawn) <= reach);
    if (!isEnd) this.vertices.value = [...vertices, vertex];
    if (isEnd || this.type === "Point") this.finish();
  }

  back() {
    this.vertices.value = this.vertices.value.slice(0, -1);
  }

  reset() {
    this.vertices.value = [];
    this.next.value = undefined;
  }

  async finish() {
    const { type } = this;
    if (!type || !this.canFinish) return;
    const bench = this.#bench;
    const points = this.vertices.value.map(({ point }) => point);
    /** @type {Geometry} */
    const geometry =
      type === "Point"
        ? { type, coordinates: points[0] }
        : type === "LineString"
          ? { type, coordinates: points }
          : { type, coordinates: [[...points, points[0]]] };
    const id = bench.outlining.value;
    bench.tool.value = "select";
    const names = new Set([...bench.atlas.places.values()].map(({ name }) => name));
    let number = 1;
    while (names.has(`New place ${number}`)) number++;
    const delta = await bench.edit("Draw a place", [
      id === undefined
        ? { op: "addPlace", name: `New place ${number}`, geometry }
        : { op: "setGeometry", id, geometry },
    ]);
    if (delta) bench.select(id ?? delta.touched[0], { reveal: true });
  }
}
