// What can be done to the selected place's geometry, whether by pointer or by keyboard.

import { signal } from "@preact/signals";
import { containsCoordinate, getHeight, getWidth } from "ol/extent.js";
import { Drag } from "./drag.js";
import { along, between, distance, pathsOf, same, vertexCount, withoutVertex, withVertex } from "./paths.js";

/** @import { Edit, Geometry, Position } from "../scene/types.js" */
/** @import { Workbench } from "../workbench/workbench.js" */
/** @import { Vertex } from "./drag.js" */
/** @import { PlacesLayer } from "./places-layer.js" */
/** @typedef {{kind: "vertex" | "edge" | "midpoint", path: number, index: number} | {kind: "whole"}} Grip */

// In pixels: the smallest shape that gets handles, the least room between two, and the shortest edge
// that can be dragged or split.
const SMALLEST_SHAPE = 36;
const HANDLE_SPACING = 9;
const SHORTEST_EDGE = 36;
/** A whole place snaps by its vertices only if it has no more than this. */
const MOST_LEADS = 24;

export class Reshaper {
  /** The vertex that the keyboard acts on. */
  active = signal(/** @type {{path: number, index: number} | undefined} */ (undefined));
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

  /** The selected place, if it can be changed. */
  get figure() {
    const { selection, readOnly } = this.#bench;
    return selection.value === undefined || readOnly.value ? undefined : this.#places.figure(selection.value);
  }

  get paths() {
    return this.figure ? this.#places.plane.paths(this.figure.place.geometry) : [];
  }

  /** @type {(at: {path: number, index: number} | undefined) => Vertex | undefined} */
  vertex(at) {
    const path = at && this.paths[at.path];
    return (
      path?.points[at?.index ?? 0] && at && { point: path.points[at.index], drawn: path.drawn[at.index] }
    );
  }

  /** The handles to show in a view, thinned where they would crowd. @type {(extent: number[], resolution: number) => {vertices: Position[], midpoints: Position[]}} */
  handles(extent, resolution) {
    const vertices = [];
    const midpoints = [];
    for (const { points, drawn } of this.#isLargeEnough(resolution) ? this.paths : []) {
      let last;
      for (let i = 0; i < vertexCount(points); i++) {
        if (
          containsCoordinate(extent, drawn[i]) &&
          (!last || distance(last, drawn[i]) > HANDLE_SPACING * resolution)
        ) {
          last = drawn[i];
          vertices.push(last);
        }
        if (i + 1 < points.length && distance(drawn[i], drawn[i + 1]) > SHORTEST_EDGE * resolution) {
          midpoints.push(between(drawn[i], drawn[i + 1], 0.5));
        }
      }
    }
    return { vertices, midpoints };
  }

  /**
   * What a pointer would take hold of: a vertex before a midpoint, and a midpoint before an edge.
   * @type {(at: Position, reach: number, resolution: number) => Grip | undefined}
   */
  gripAt(at, reach, resolution) {
    /** @type {Grip | undefined} */
    let best;
    let lowest = Number.POSITIVE_INFINITY;
    /** @type {(grip: Grip, spot: Position, rank: number) => void} */
    const consider = (grip, spot, rank) => {
      const gap = distance(spot, at);
      if (gap <= reach && rank * reach + gap < lowest) [best, lowest] = [grip, rank * reach + gap];
    };
    for (const [path, { points, drawn }] of (this.#isLargeEnough(resolution) ? this.paths : []).entries()) {
      for (let index = 0; index < vertexCount(points); index++) {
        const [a, b] = [drawn[index], drawn[index + 1]];
        consider({ kind: "vertex", path, index }, a, 0);
        if (index + 1 === points.length || distance(a, b) <= 2 * reach) continue;
        if (distance(a, b) > SHORTEST_EDGE * resolution)
          consider({ kind: "midpoint", path, index }, between(a, b, 0.5), 1);
        consider({ kind: "edge", path, index }, between(a, b, along(at, a, b)), 2);
      }
    }
    return best;
  }

  /**
   * @param {Grip} grip
   * @param {boolean} detach Leaves the neighbours' borders where they are.
   */
  start(grip, detach) {
    if (!this.figure) return;
    const { id, name, geometry } = this.figure.place;
    if (grip.kind === "whole") {
      const all = this.paths.flatMap(({ points, drawn }) =>
        points.map((point, i) => ({ point, drawn: drawn[i] })),
      );
      const leads = all.length <= MOST_LEADS ? all : [];
      const geometries = new Map([[id, geometry]]);
      return new Drag(this.#bench, this.#places, {
        label: `Move ${name}`,
        geometries,
        moves: () => true,
        leads,
      });
    }
    const ends = grip.kind === "vertex" ? [grip] : [grip, { ...grip, index: grip.index + 1 }];
    let leads = ends.flatMap((end) => this.vertex(end) ?? []);
    if (leads.length < ends.length) return;
    const geometries = this.#sharing(leads, detach);
    if (grip.kind === "midpoint") {
      const [a, b] = leads;
      const half = [(b.drawn[0] - a.drawn[0]) / 2, (b.drawn[1] - a.drawn[1]) / 2];
      const point = this.#places.plane.shift(a.point, half);
      for (const [key, old] of geometries)
        geometries.set(key, withVertex(old, this.#is(a.point), this.#is(b.point), point));
      leads = [{ point, drawn: between(a.drawn, b.drawn, 0.5) }];
    }
    this.active.value =
      grip.kind === "edge" ? undefined : { path: grip.path, index: ends[ends.length - 1].index };
    const tests = leads.map(({ point }) => this.#is(point));
    const moves = (/** @type {Position} */ point) => tests.some((test) => test(point));
    return new Drag(this.#bench, this.#places, { label: `Reshape ${name}`, geometries, moves, leads });
  }

  /** Makes the next or the previous vertex active. @param {1 | -1} step */
  cycle(step) {
    const counts = this.paths.map(({ points }) => vertexCount(points));
    if (counts.length === 0) return;
    let { path, index } = this.active.value ?? { path: 0, index: step > 0 ? -1 : 0 };
    index += step;
    if (index < 0 || !(index < counts[path])) {
      path = (path + step + counts.length) % counts.length;
      index = step > 0 ? 0 : counts[path] - 1;
    }
    this.active.value = { path, index };
  }

  /** Puts a vertex in the middle of the edge that follows the active one. */
  insert() {
    const drag = this.active.value && this.start({ kind: "midpoint", ...this.active.value }, false);
    drag?.to([0, 0], 0);
    drag?.finish();
  }

  /** Deletes the active vertex, also from the neighbours that share both its edges. */
  remove() {
    const at = this.active.value;
    const vertex = this.vertex(at);
    if (!at || !vertex || !this.figure) return;
    const { points } = this.paths[at.path];
    const closed = vertexCount(points) < points.length;
    const sides = [points[at.index === 0 && closed ? points.length - 2 : at.index - 1], points[at.index + 1]];
    const [isBefore, isVertex, isAfter] = [sides[0], vertex.point, sides[1]].map((point) => {
      const test = point ? this.#is(point) : undefined;
      return (/** @type {Position | undefined} */ other) => (test && other ? test(other) : !test && !other);
    });
    /** @type {(Edit & {id: string})[]} */
    const edits = [...this.#sharing([vertex], false)].flatMap(([id, old]) => {
      const geometry = withoutVertex(
        old,
        (a, p, b) => isVertex(p) && ((isBefore(a) && isAfter(b)) || (isBefore(b) && isAfter(a))),
      );
      return geometry ? [{ op: "setGeometry", id, geometry }] : [];
    });
    const { id, name } = this.figure.place;
    if (edits[0]?.id !== id)
      return this.#bench.messages.show({ text: `${name} has too few vertices to lose one.` });
    this.active.value = { path: at.path, index: Math.max(0, at.index - 1) };
    this.#bench.edit(`Delete a vertex of ${name}`, edits);
  }

  /** @param {number} resolution */
  #isLargeEnough(resolution) {
    if (!this.figure) return false;
    const extent = this.figure.shape.getExtent();
    const size = Math.max(getWidth(extent), getHeight(extent));
    return size === 0 || size > SMALLEST_SHAPE * resolution;
  }

  /**
   * Tests for "the same vertex". Layers digitised apart differ by a hair, so the scene's tolerance applies,
   * but never more than a decimetre, lest a vertex's own neighbours move with it.
   * @param {Position} point
   */
  #is(point) {
    const slack = Math.min(this.#bench.summary.value?.tolerance ?? 0, 0.1) / this.#places.plane.metresPerUnit;
    /** @param {Position} other */
    return (other) => same(point, other) || distance(point, other) <= slack;
  }

  /** The selected place first, then those that share any of some vertices. @type {(vertices: Vertex[], detach: boolean) => Map<string, Geometry>} */
  #sharing(vertices, detach) {
    const found = new Map(this.figure ? [[this.figure.place.id, this.figure.place.geometry]] : []);
    if (detach || !this.#bench.sharedBorders.value) return found;
    for (const { point, drawn } of vertices) {
      const test = this.#is(point);
      for (const { place } of this.#places.near(drawn, 1 / this.#places.plane.metresPerUnit)) {
        if (pathsOf(place.geometry).some(({ points }) => points.some(test)))
          found.set(place.id, place.geometry);
      }
    }
    return found;
  }
}
