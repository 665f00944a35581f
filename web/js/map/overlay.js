// Draws what the user is attending to: the selection, the spotlight, and the relations among them.

import Feature from "ol/Feature.js";
import { LineString, Point } from "ol/geom.js";
import VectorLayer from "ol/layer/Vector.js";
import VectorSource from "ol/source/Vector.js";
import { RegularShape, Style, Text } from "ol/style.js";
import { badgeText, isMutual, makesPart, strongest } from "../ui/relations.js";
import { dot, FONT, faded, fill, outline, stroke } from "./palette.js";
import { between, distance } from "./paths.js";

/** @import { Geometry as Shape } from "ol/geom.js" */
/** @import { Fact, Finding, Position } from "../scene/types.js" */
/** @import { Spotlight } from "../workbench/workbench.js" */
/** @import { Palette } from "./palette.js" */
/** @import { PlacesLayer } from "./places-layer.js" */

/** How many links to draw: what is stated or lit up may crowd the map, and the rest may not. */
const [MOST_LINKS, FEW_LINKS] = [30, 12];
/** After this many tries, any clear spot will do for a place without an outline. */
const FUSSY_TURNS = 60;

export class Overlay {
  #source = new VectorSource({ wrapX: false, useSpatialIndex: false });
  layer = new VectorLayer({ source: this.#source, updateWhileInteracting: true });
  /** Where the places without outlines are shown. @type {Map<string, Position>} */
  #floating = new Map();
  #places;

  /** @param {PlacesLayer} places */
  constructor(places) {
    this.#places = places;
  }

  /**
   * @param {object} state
   * @param {Palette} state.palette
   * @param {number} state.resolution
   * @param {string} [state.selection]
   * @param {string} [state.partner]
   * @param {Spotlight} [state.spotlight]
   * @param {Fact[]} state.facts
   * @param {Map<string, string>} state.names Of the places without outlines.
   * @param {Finding} [state.finding] The one that is open.
   * @param {Position} [state.spot] Where it is.
   */
  draw({ palette, resolution, selection, partner, spotlight, facts, names, finding, spot }) {
    /** @type {Feature[]} */
    const features = [];
    /** @type {(geometry: Shape | undefined, style: Style | Style[]) => void} */
    const add = (geometry, style) => {
      if (!geometry) return;
      const feature = new Feature(geometry);
      feature.setStyle(style);
      features.push(feature);
    };
    /** @param {string | undefined} id */
    const shapeOf = (id) => (id === undefined ? undefined : this.#places.figure(id)?.shape);

    // Close up, only colour tells the two sides of a sliver apart.
    const [glow, opposite] = [outline(palette.glow, 2.5, 0.12), outline(palette.partner, 2.5, 0, [7, 6])];
    for (const id of new Set(spotlight?.places)) {
      add(shapeOf(id), finding?.extent && id === finding.object ? opposite : glow);
    }
    add(shapeOf(partner), outline(palette.partner, 2, 0.05));
    add(shapeOf(selection), outline(palette.accent, 2, 0.1));
    for (const shape of spotlight?.shapes ?? []) {
      add(this.#places.plane.shape(shape), outline(palette.accent, 2.5, 0.12, [7, 6]));
    }

    const links = strongest(facts)
      .filter(({ subject, object }) => !this.#places.isHidden(subject) && !this.#places.isHidden(object))
      .filter(({ source }, i) => i < (source === "stated" || spotlight?.facts ? MOST_LINKS : FEW_LINKS));
    this.#float(links, resolution);
    for (const fact of links) {
      const [from, to] = [this.#position(fact.subject), this.#position(fact.object)];
      if (from && to && distance(from, to) > 14 * resolution) {
        const clearances = [fact.subject, fact.object].map((id) => this.#clearance(id, resolution));
        const line = arc(from, to, clearances);
        add(line, linkStyle(fact, line, resolution, palette));
      }
    }
    for (const [id, position] of this.#floating) {
      const colour =
        id === selection ? palette.accent : spotlight?.places?.includes(id) ? palette.glow : palette.measured;
      add(new Point(position), floatingStyle(names.get(id) ?? "", colour, palette));
    }
    if (spot)
      add(new Point(spot), new Style({ image: dot(19, faded(palette.error, 0.1), palette.error, 2) }));
    this.#source.clear(true);
    this.#source.addFeatures(features);
  }

  /** The place without an outline that is shown at a point. @type {(at: Position, reach: number) => string | undefined} */
  under(at, reach) {
    return [...this.#floating].find(([, position]) => distance(position, at) <= reach)?.[0];
  }

  /** @param {string} id */
  #position(id) {
    return this.#places.figure(id)?.anchor ?? this.#floating.get(id);
  }

  /** Half the width and height that a link leaves free at its end, for a name or a dot. @type {(id: string, resolution: number) => number[]} */
  #clearance(id, resolution) {
    const figure = this.#places.figure(id);
    const pixels = figure?.size ? [4 + 3.4 * figure.place.name.length, 12] : [11, 11];
    return pixels.map((half) => half * resolution);
  }

  /**
   * Finds room for each place that has no outline: inside the places that it is part of, if there is room,
   * and beside the others that it is linked to.
   * @type {(links: Fact[], resolution: number) => void}
   */
  #float(links, resolution) {
    this.#floating.clear();
    const ids = [...new Set(links.flatMap(({ subject, object }) => [subject, object]))];
    // The second round reaches those linked only to other floating places.
    for (const id of [...ids, ...ids]) {
      if (this.#position(id)) continue;
      const ties = links
        .filter(({ subject, object }) => subject === id || object === id)
        .map((fact) => ({
          other: fact.subject === id ? fact.object : fact.subject,
          inside: makesPart(fact, id),
        }));
      const around = ties
        .map(({ other }) => this.#position(other))
        .filter((position) => position !== undefined);
      /** @param {Position} spot */
      const isApt = (spot) =>
        ties.every(
          ({ other, inside }) =>
            (this.#places.figure(other)?.shape.intersectsCoordinate(spot) ?? inside) === inside,
        );
      if (around.length === 0) continue;
      const [x, y] = around.reduce((mean, position, i) => between(mean, position, 1 / (i + 1)));
      const taken = ids.map((other) => this.#position(other)).filter((position) => position !== undefined);
      // The middle of a link has its label, and perhaps the mark of a finding.
      for (const { subject, object } of links) {
        const [from, to] = [this.#position(subject), this.#position(object)];
        if (from && to) taken.push(between(from, to, 0.5));
      }
      // Spiral outwards, by the golden angle, to the first spot that is clear.
      for (let turn = 0; !this.#floating.has(id); turn++) {
        const radius = 34 * Math.sqrt(turn) * resolution;
        const spot = [x + 1.3 * radius * Math.cos(2.4 * turn), y + radius * Math.sin(2.4 * turn)];
        const name = [spot[0], spot[1] + 30 * resolution];
        const isClear = taken.every((other) => distance(other, spot) > 84 * resolution);
        if (isClear && (turn > FUSSY_TURNS || (isApt(spot) && isApt(name)))) this.#floating.set(id, spot);
      }
    }
  }
}

/**
 * A gentle curve, which is not mistaken for a border. It stops short of an ellipse round each end.
 * @type {(from: Position, to: Position, clearances: number[][]) => LineString}
 */
function arc(from, to, clearances) {
  const [x, y] = between(from, to, 0.5);
  const control = [x - 0.14 * (to[1] - from[1]), y + 0.14 * (to[0] - from[0])];
  const [start, end] = [from, to].map((at, i) => {
    const [halfWidth, halfHeight] = clearances[i];
    return Math.min(
      0.3,
      0.5 / Math.hypot((control[0] - at[0]) / halfWidth, (control[1] - at[1]) / halfHeight),
    );
  });
  const steps = Array.from({ length: 17 }, (_, i) => start + ((1 - end - start) * i) / 16);
  return new LineString(steps.map((t) => between(between(from, control, t), between(control, to, t), t)));
}

/** @type {(fact: Fact, line: LineString, resolution: number, palette: Palette) => Style[]} */
function linkStyle(fact, line, resolution, palette) {
  const colour = fact.disputed
    ? palette.error
    : fact.source === "measured"
      ? palette.measured
      : palette.accent;
  const dash = { stated: undefined, measured: [0.5, 4], inferred: [6, 5] }[fact.source];
  const pixels = line.getLength() / resolution;
  const styles = [new Style({ zIndex: 1, stroke: stroke(colour, fact.disputed ? 2.25 : 1.6, dash) })];
  if (!isMutual(fact.relation)) {
    const [neck, tip] = [7, 3].map((short) => line.getCoordinateAt(Math.max(0, 1 - short / pixels)));
    const rotation = Math.atan2(tip[0] - neck[0], tip[1] - neck[1]);
    const image = new RegularShape({ points: 3, radius: 5.5, rotation, fill: fill(colour) });
    styles.push(new Style({ zIndex: 1, geometry: new Point(tip), image }));
  }
  if (pixels < 50) return styles;
  const text = new Text({
    text: (fact.disputed ? "✕ " : "") + badgeText(fact.relation),
    font: `600 10px ${FONT}`,
    fill: fill(colour),
    backgroundFill: fill(faded(palette.paper, 0.92)),
    padding: [2, 3, 1, 4],
  });
  return [...styles, new Style({ zIndex: 2, geometry: new Point(line.getCoordinateAt(0.5)), text })];
}

/** @type {(name: string, colour: string, palette: Palette) => Style} */
function floatingStyle(name, colour, palette) {
  const image = dot(8, palette.paper, colour, 2);
  image.setStroke(stroke(colour, 2, [2, 4]));
  const text = new Text({
    text: name,
    font: `italic 600 12px ${FONT}`,
    fill: fill(palette.ink),
    stroke: stroke(palette.paper, 4),
    offsetY: -18,
  });
  return new Style({ zIndex: 3, image, text });
}
