import { getHeight, getWidth } from "ol/extent.js";
import Feature from "ol/Feature.js";
import { Point } from "ol/geom.js";
import VectorImageLayer from "ol/layer/VectorImage.js";
import VectorSource from "ol/source/Vector.js";
import { mark, outline, paletteFor } from "./palette.js";
import { between, distance } from "./paths.js";

/** @import { Style } from "ol/style.js" */
/** @import { Finding, Position } from "../scene/types.js" */
/** @import { PlacesLayer } from "./places-layer.js" */

/** With more findings than this, their marks are drawn small. */
const CROWD = 150;
/** A fault smaller than this share of its place is a sliver, which does not tint the whole place. */
const SLIVER = 0.02;

/**
 * Draws every finding: a tint on the place at fault, the offending stretch, and a mark. Marks and strokes
 * are sized in pixels, so a sliver of a centimetre shows at any zoom.
 */
export class FindingsLayer {
  #source = new VectorSource({ wrapX: false });
  /** @type {Map<string, {finding: Finding, features: Feature[], tints: boolean}>} */
  #drawn = new Map();
  /** The tinted places, with how many errors each has. @type {Map<string, {count: number, feature: Feature}>} */
  #tinted = new Map();
  /** @type {Record<string, Style>} */
  #styles = {};
  #places;
  layer = new VectorImageLayer({
    source: this.#source,
    imageRatio: 1.25,
    style: (feature) =>
      this.#styles[feature.get(this.#drawn.size > CROWD ? "crowded" : "look") ?? feature.get("look")],
  });

  /** @param {PlacesLayer} places */
  constructor(places) {
    this.#places = places;
  }

  /** @param {boolean} dark */
  restyle(dark) {
    const palette = paletteFor(dark);
    this.#styles = { tint: outline(palette.error, 1, 0.13) };
    for (const severity of /** @type {const} */ (["error", "warning"])) {
      this.#styles[severity] = mark(palette, severity, 10);
      this.#styles[`small ${severity}`] = mark(palette, severity, 6);
      this.#styles[`${severity} stretch`] = outline(palette[severity], 3, 0.4);
      this.#styles[`${severity} stretch`].setZIndex(1);
    }
    this.layer.changed();
  }

  /** Forgets what was drawn, as the places or the plane are new. */
  clear() {
    this.#source.clear(true);
    this.#drawn.clear();
    this.#tinted.clear();
  }

  /** Redraws the findings that have changed. @param {Map<string, Finding>} findings */
  update(findings) {
    for (const [id, { finding, features, tints }] of this.#drawn) {
      if (findings.get(id) === finding) continue;
      this.#source.removeFeatures(features);
      this.#drawn.delete(id);
      if (tints) this.#tint(finding.subject, -1);
    }
    const added = [];
    for (const finding of findings.values()) {
      if (finding.accepted || this.#drawn.has(finding.id)) continue;
      const features = this.#featuresOf(finding);
      const tints = finding.severity === "error" && !this.#isSliver(finding);
      this.#drawn.set(finding.id, { finding, features, tints });
      added.push(...features, ...(tints ? this.#tint(finding.subject, 1) : []));
    }
    if (added.length > 0) this.#source.addFeatures(added);
  }

  /** Follows places that have moved. @param {string[]} ids */
  move(ids) {
    for (const id of ids) this.#tinted.get(id)?.feature.setGeometry(this.#places.figure(id)?.shape);
  }

  /** The finding whose mark is nearest to a point. @type {(at: Position, reach: number) => Finding | undefined} */
  under(at, reach) {
    const feature = this.#source.getClosestFeatureToCoordinate(at, (candidate) => candidate.get("finding"));
    const spot = feature?.getGeometry()?.getClosestPoint(at);
    return spot && distance(spot, at) <= reach ? feature?.get("finding") : undefined;
  }

  /** Where a finding is marked: at its worst spot, or else by its places. @param {Finding} finding */
  spot(finding) {
    if (finding.extent) return this.#places.plane.toMap(finding.extent.at);
    const ids = new Set([finding, ...finding.evidence].flatMap(({ subject, object }) => [subject, object]));
    const [a, b] = [...ids].flatMap((id) => this.#places.figure(id) ?? []);
    return a && b ? between(a.anchor, b.anchor, 0.5) : a?.anchor;
  }

  /** @param {Finding} finding */
  #featuresOf(finding) {
    const { severity, extent } = finding;
    const spot = this.spot(finding);
    /** @type {Feature[]} */
    const features = [];
    if (spot)
      features.push(
        new Feature({ geometry: new Point(spot), look: severity, crowded: `small ${severity}`, finding }),
      );
    if (extent?.shape && extent.shape.type !== "Point") {
      features.push(
        new Feature({ geometry: this.#places.plane.shape(extent.shape), look: `${severity} stretch` }),
      );
    }
    return features;
  }

  /** @param {Finding} finding */
  #isSliver({ subject, extent }) {
    const box = extent && this.#places.figure(subject)?.shape.getExtent();
    if (!extent || !box) return false;
    return (
      extent.metres < SLIVER * Math.max(getWidth(box), getHeight(box)) * this.#places.plane.metresPerUnit
    );
  }

  /**
   * Counts an error for or against its subject.
   * @type {(subject: string, change: 1 | -1) => Feature[]} Returns the tint if it is new.
   */
  #tint(subject, change) {
    const tint = this.#tinted.get(subject);
    if (!tint) {
      const feature = new Feature({ geometry: this.#places.figure(subject)?.shape, look: "tint" });
      this.#tinted.set(subject, { count: 1, feature });
      return [feature];
    }
    tint.count += change;
    if (tint.count === 0) {
      this.#source.removeFeature(tint.feature);
      this.#tinted.delete(subject);
    }
    return [];
  }
}
