// The counties, states and nation of us-atlas.

import { readFileSync } from "node:fs";
import { feature } from "topojson-client";
import { isValid } from "./peers.js";
import { place } from "./scene.js";

/** @import { Feature } from "./scene.js" */

const topology = JSON.parse(readFileSync("node_modules/us-atlas/counties-10m.json", "utf8"));

/** @type {(object: string, type: string) => Feature[]} */
const layer = (object, type) =>
  /** @type {any} */ (feature(topology, topology.objects[object])).features.map((/** @type {Feature} */ f) =>
    place(f.id ?? "US", type, f.geometry),
  );

/** Just the valid outlines, since the peers give no answer for the others. */
export const usPlaces = [
  ...layer("counties", "County"),
  ...layer("states", "State"),
  ...layer("nation", "Nation"),
].filter(isValid);

/** Each county within its state, whose id begins its own. @param {Feature[]} places */
export const usHierarchy = (places) =>
  places.filter((p) => p.properties.type === "County").map(({ id }) => [id, "within", id.slice(0, -3)]);
