// Scenes of the built package, as its users get them.

/** @import { Scene } from "../../web/js/scene/scene.js" */

/**
 * Runs some work on a new scene in a new worker.
 * @template T
 * @param {(scene: Scene) => Promise<T>} work
 */
export async function withScene(work, tolerance = 0.01) {
  const { createScene } = await import(new URL("../../dist/node.js", import.meta.url).href);
  /** @type {Scene} */
  const scene = await createScene({ tolerance });
  try {
    return await work(scene);
  } finally {
    scene.dispose();
  }
}

/** @typedef {{type: "Feature", id: string, properties: {type: string}, geometry: Outline}} Feature */
/** @typedef {{type: "MultiPolygon", coordinates: number[][][][]} | {type: "Polygon", coordinates: number[][][]}} Outline */

/** @type {(id: string, type: string, geometry: Outline) => Feature} */
export const place = (id, type, geometry) => ({ type: "Feature", id, properties: { type }, geometry });

/** @param {Feature[]} features */
export const placesFile = (features) => ({
  name: "places.geojson",
  data: JSON.stringify({ type: "FeatureCollection", features }),
});

/** @param {string[][]} rows Subject, relation and object. */
export const statementsFile = (rows) => ({
  name: "statements.csv",
  data: `subject,relation,object\n${rows.join("\n")}\n`,
});

/** @param {Outline} outline */
export const polygonsOf = (outline) =>
  outline.type === "Polygon" ? [outline.coordinates] : outline.coordinates;

/** @type {(outline: Outline, change: (point: number[]) => number[]) => Outline} */
export const mapped = (outline, change) => ({
  type: "MultiPolygon",
  coordinates: polygonsOf(outline).map((rings) => rings.map((ring) => ring.map(change))),
});

/** @param {string} relation A base relation of RCC-8. */
export const converse = (relation) => relation.replace(/PPi?$/, (end) => (end === "PP" ? "PPi" : "PP"));
