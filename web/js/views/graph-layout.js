import { forceCollide, forceLink, forceManyBody, forceSimulation, forceX, forceY } from "d3-force";
import { along, between, distance } from "../map/paths.js";

/** @import { Claim } from "../scene/types.js" */
/** @typedef {{id: string, x: number, y: number}} Spot */

/** Room for a name beside the frame, in pixels. */
const MARGIN = { x: 72, y: 44 };
/** Forces can settle in a tangle, so a small graph gets several starts. This many nodes are laid out in all. */
const EFFORT = 80;

/**
 * Lays a graph out in a frame, at once, so that nothing moves under the pointer.
 * @param {string[]} ids
 * @param {Claim[]} links
 * @param {{width: number, height: number}} frame
 * @returns {Map<string, Spot>}
 */
export function layOut(ids, links, { width, height }) {
  const edges = links.map(({ subject, object }) => [ids.indexOf(subject), ids.indexOf(object)]);
  const starts = Math.max(1, Math.min(8, Math.floor(EFFORT / ids.length)));
  const [{ nodes }] = Array.from({ length: starts }, (_, start) => settle(ids, edges, height / width, start))
    .map((nodes) => ({ nodes, tangles: tangles(nodes, edges) }))
    .sort((a, b) => a.tangles - b.tangles);
  for (const [axis, size] of /** @type {const} */ ([
    ["x", width],
    ["y", height],
  ])) {
    const values = nodes.map((node) => node[axis]);
    const [low, high] = [Math.min(...values), Math.max(...values)];
    const scale = Math.min(1.8, (size - 2 * MARGIN[axis]) / (high - low));
    for (const node of nodes) node[axis] = size / 2 + (node[axis] - (low + high) / 2) * scale;
  }
  return new Map(nodes.map((node) => [node.id, node]));
}

/** @type {(ids: string[], edges: number[][], aspect: number, start: number) => Spot[]} */
function settle(ids, edges, aspect, start) {
  const nodes = ids.map((id, i) => {
    const [radius, angle] = [40 * Math.sqrt(i + 1), i * (2.4 + 0.7 * start)];
    return { id, x: radius * Math.cos(angle), y: radius * Math.sin(angle) };
  });
  const tall = Math.sqrt(aspect);
  forceSimulation(nodes)
    .force("links", forceLink(edges.map(([source, target]) => ({ source, target }))).distance(120))
    .force("repulsion", forceManyBody().strength(-650))
    .force("names", forceCollide(46))
    .force("x", forceX().strength(0.07 * tall))
    .force("y", forceY().strength(0.07 / tall))
    .stop()
    .tick(300);
  return nodes;
}

/** Counts crossings, and more dearly the links that run through a node. @type {(nodes: Spot[], edges: number[][]) => number} */
function tangles(nodes, edges) {
  const points = nodes.map(({ x, y }) => [x, y]);
  const segments = edges.map((ends) => ends.map((end) => points[end]));
  /** @type {(a: number[], b: number[], p: number[]) => number} */
  const side = (a, b, p) => Math.sign((b[0] - a[0]) * (p[1] - a[1]) - (b[1] - a[1]) * (p[0] - a[0]));
  let count = 0;
  for (const [a, b] of segments) {
    for (const [c, d] of segments) {
      if (side(a, b, c) * side(a, b, d) < 0 && side(c, d, a) * side(c, d, b) < 0) count++;
    }
    for (const p of points) {
      if (p !== a && p !== b && distance(p, between(a, b, along(p, a, b))) < 24) count += 6;
    }
  }
  return count;
}
