import { forceCollide, forceLink, forceManyBody, forceSimulation, forceX, forceY } from "d3-force";

/** @import { Claim } from "../scene/types.js" */
/** @typedef {{id: string, x: number, y: number}} Spot */

/** Room for a name beside the frame, in pixels. */
const MARGIN = { x: 72, y: 44 };

/**
 * Lays a graph out in a frame, at once, so that nothing moves under the pointer.
 * @param {string[]} ids
 * @param {Claim[]} links
 * @param {{width: number, height: number}} frame
 * @returns {Map<string, Spot>}
 */
export function layOut(ids, links, { width, height }) {
  const nodes = /** @type {Spot[]} */ (ids.map((id) => ({ id })));
  const at = new Map(ids.map((id, i) => [id, i]));
  const springs = links.map(({ subject, object }) => ({
    source: at.get(subject) ?? 0,
    target: at.get(object) ?? 0,
  }));
  const tall = Math.sqrt(height / width);
  forceSimulation(nodes)
    .force("links", forceLink(springs).distance(120))
    .force("repulsion", forceManyBody().strength(-650))
    .force("names", forceCollide(46))
    .force("x", forceX().strength(0.07 * tall))
    .force("y", forceY().strength(0.07 / tall))
    .stop()
    .tick(300);
  for (const [axis, size] of /** @type {const} */ ([
    ["x", width],
    ["y", height],
  ])) {
    const values = nodes.map((node) => node[axis]);
    const [low, high] = [Math.min(...values), Math.max(...values)];
    const scale = Math.min(1.6, (size - 2 * MARGIN[axis]) / (high - low));
    for (const node of nodes) node[axis] = size / 2 + (node[axis] - (low + high) / 2) * scale;
  }
  return new Map(nodes.map((node) => [node.id, node]));
}
