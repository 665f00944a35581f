import { signal } from "@preact/signals";
import { buffer, getArea, getCenter, getHeight, getWidth, intersects } from "ol/extent.js";
import Feature from "ol/Feature.js";
import { LineString, MultiPolygon, Point, Polygon } from "ol/geom.js";
import VectorLayer from "ol/layer/Vector.js";
import VectorSource from "ol/source/Vector.js";
import { Style, Text } from "ol/style.js";
import { dot, FONT, faded, fill, paletteFor, stroke } from "./palette.js";
import { distance } from "./paths.js";
import { PictureLayer } from "./picture-layer.js";
import { Plane } from "./plane.js";

/** @import { Geometry as Shape } from "ol/geom.js" */
/** @import { Position } from "../scene/types.js" */
/** @import { Drawn } from "../workbench/atlas.js" */
/** @typedef {{layers: string[], classes: string[]}} Hidden */

/** A place on the map. */
class Figure extends Feature {
  /** @type {Position | undefined} */
  #anchor;

  /**
   * @param {Drawn} place
   * @param {Shape} shape
   */
  constructor(place, shape) {
    super(shape);
    this.place = place;
    this.shape = shape;
    this.size = place.form === "region" || place.form === "mixed" ? getArea(shape.getExtent()) : 0;
  }

  /** Where the label goes and links end. Finding it takes a while, so it waits until it is needed. */
  get anchor() {
    this.#anchor ??= anchorOf(this.shape);
    return this.#anchor;
  }

  /** The box round the largest part, so that going to France does not show the Atlantic. */
  get mainExtent() {
    return mainPart(this.shape).getExtent();
  }
}

/**
 * Draws the places. Those at rest are painted into a picture, which pans at no cost; those that a
 * gesture moves are lifted onto a layer of their own, so a drag redraws nothing else.
 */
export class PlacesLayer {
  plane = new Plane(true, []);
  /** The classes of place, each with its position in the palette. */
  classes = signal(/** @type {Map<string, number>} */ (new Map()));
  /** @type {Map<string, Figure>} */
  #figures = new Map();
  /** @type {VectorSource<Figure>} */
  #resting = new VectorSource({ wrapX: false });
  /** @type {VectorSource<Figure>} */
  #lifted = new VectorSource({ wrapX: false, useSpatialIndex: false });
  /** @type {Hidden} */
  #hidden = { layers: [], classes: [] };
  /** @type {Style[][]} */
  #styles = [];
  #label = new Style({ text: new Text({ font: `500 11.5px ${FONT}` }) });
  #labelled = true;
  #picture = new PictureLayer(
    (pen, extent, resolution) => this.#paint(pen, extent, resolution),
    () =>
      this.#lifted.removeFeatures(this.#lifted.getFeatures().filter((figure) => !this.#isCurrent(figure))),
  );
  #moving = new VectorLayer({
    source: this.#lifted,
    updateWhileInteracting: true,
    renderOrder: (a, b) => largestFirst(/** @type {Figure} */ (a), /** @type {Figure} */ (b)),
    style: (feature, resolution) => {
      const figure = /** @type {Figure} */ (feature);
      return [this.#styleOf(figure), this.#labelOf(figure, resolution)].filter(
        (style) => style !== undefined,
      );
    },
  });
  layers = [this.#picture, this.#moving];

  /**
   * @param {Drawn[]} places
   * @param {Plane} plane
   */
  reset(places, plane) {
    if (plane === this.plane) this.#picture.repaint();
    else this.#picture.clear();
    this.plane = plane;
    this.#figures = new Map(
      places.map((place) => [place.id, new Figure(place, plane.shape(place.geometry))]),
    );
    this.classes.value = new Map([...new Set(places.map(classOf))].map((name, i) => [name, i]));
    this.#lifted.clear(true);
    this.#resting.clear(true);
    this.#resting.addFeatures([...this.#figures.values()]);
  }

  /**
   * @param {string} id
   * @param {Drawn | undefined} place
   * @param {boolean} moving
   */
  update(id, place, moving) {
    const old = this.#figures.get(id);
    const wasMoving = old !== undefined && this.#lifted.hasFeature(old);
    // One that has come to rest stays lifted until the picture has it.
    if (old && (moving || !wasMoving)) (wasMoving ? this.#lifted : this.#resting).removeFeature(old);
    if (!moving || !wasMoving) this.#picture.repaint();
    if (!place) return void this.#figures.delete(id);
    const classes = this.classes.peek();
    if (!classes.has(classOf(place))) this.classes.value = new Map(classes).set(classOf(place), classes.size);
    const figure = new Figure(place, this.plane.shape(place.geometry));
    this.#figures.set(id, figure);
    (moving ? this.#lifted : this.#resting).addFeature(figure);
  }

  /** @param {{dark: boolean, labels: boolean, seeThrough: boolean, hidden: Hidden}} look */
  restyle({ dark, labels, seeThrough, hidden }) {
    const palette = paletteFor(dark);
    this.#hidden = hidden;
    this.#labelled = labels;
    this.#label.getText()?.setFill(fill(faded(palette.ink, 0.85)));
    this.#label.getText()?.setStroke(stroke(faded(palette.paper, 0.75), 3));
    this.#styles = palette.classes.map(([inside, edge], i) => [
      new Style({
        fill: fill(faded(inside, seeThrough ? 0.15 : i === 0 ? 0.8 : 0.6)),
        stroke: stroke(edge, 1),
        image: dot(4.5, edge, palette.paper),
      }),
      new Style({ stroke: stroke(edge, 3), image: dot(4.5, palette.paper, edge, 2) }),
    ]);
    this.#picture.repaint();
    this.#moving.changed();
  }

  /** @param {string} id */
  figure(id) {
    return this.#figures.get(id);
  }

  /** @param {string} id */
  isHidden(id) {
    const { layers, classes } = this.#hidden;
    const place = layers.length + classes.length > 0 ? this.#figures.get(id)?.place : undefined;
    return place !== undefined && (layers.includes(place.layer) || classes.includes(classOf(place)));
  }

  /** The visible places that may come within `reach` of a point. @type {(at: Position, reach: number) => Figure[]} */
  near([x, y], reach) {
    return [
      ...this.#resting.getFeaturesInExtent(buffer([x, y, x, y], reach)),
      ...this.#lifted.getFeatures().filter((figure) => this.#isCurrent(figure)),
    ].filter(({ place }) => !this.isHidden(place.id));
  }

  /** The places under a point, smallest first. @type {(at: Position, reach: number) => Drawn[]} */
  under(at, reach) {
    return this.near(at, reach)
      .filter(({ shape, size }) =>
        size > 0 ? shape.intersectsCoordinate(at) : distance(shape.getClosestPoint(at), at) <= reach,
      )
      .sort((a, b) => a.size - b.size)
      .map(({ place }) => place);
  }

  /** The box round all the places. */
  extent() {
    return this.#resting.getExtent();
  }

  /** @param {Figure} figure */
  #isCurrent(figure) {
    return this.#figures.get(figure.place.id) === figure;
  }

  /**
   * The shapes, and over them the names that do not collide.
   * @param {import("ol/render/canvas/Immediate.js").default} pen
   * @param {number[]} extent
   * @param {number} resolution
   */
  *#paint(pen, extent, resolution) {
    const figures = this.#resting.getFeaturesInExtent(extent);
    yield;
    figures.sort(largestFirst);
    for (const figure of figures) {
      const style = this.#styleOf(figure);
      if (style) pen.drawFeature(figure, style);
      yield;
    }
    /** @type {number[][]} */
    const taken = [];
    for (const figure of figures) {
      const label = this.#labelOf(figure, resolution);
      if (!label) continue;
      const [[x, y], half] = [figure.anchor, (4 + 3.2 * figure.place.name.length) * resolution];
      const box = [x - half, y - 9 * resolution, x + half, y + 9 * resolution];
      if (!taken.some((other) => intersects(other, box))) {
        taken.push(box);
        pen.drawFeature(figure, label);
      }
      yield;
    }
  }

  /** @param {Figure} figure */
  #styleOf({ place }) {
    if (this.isHidden(place.id)) return;
    const styles = this.#styles[(this.classes.peek().get(classOf(place)) ?? 0) % this.#styles.length];
    return styles[place.form === "line" || place.form === "label" ? 1 : 0];
  }

  /** The style that writes a place's name, if there is room for it. @type {(figure: Figure, resolution: number) => Style | undefined} */
  #labelOf(figure, resolution) {
    const { place, shape } = figure;
    const isPoint = place.form === "point" || place.form === "label";
    const extent = shape.getExtent();
    const room = Math.max(getWidth(extent), getHeight(extent) / 2) / resolution;
    const fits = isPoint ? this.#figures.size <= 5000 : room >= 16 + 5 * place.name.length;
    if (!this.#labelled || !fits || this.isHidden(place.id)) return;
    this.#label.setGeometry(new Point(figure.anchor));
    this.#label.getText()?.setText(place.name);
    this.#label.getText()?.setOffsetY(figure.size > 0 ? 0 : -13);
    return this.#label;
  }
}

/** @type {(a: Figure, b: Figure) => number} */
const largestFirst = (a, b) => b.size - a.size;

/** @param {Drawn} place */
const classOf = (place) => place.classes?.[0] ?? place.layer;

/** @type {(shape: Shape) => Shape} */
const mainPart = (shape) =>
  shape instanceof MultiPolygon && shape.getEndss().length > 0
    ? shape.getPolygons().reduce((a, b) => (a.getArea() >= b.getArea() ? a : b))
    : shape;

/** @param {Shape} shape */
function anchorOf(shape) {
  const main = mainPart(shape);
  if (main instanceof Polygon) return main.getInteriorPoint().getCoordinates().slice(0, 2);
  if (main instanceof LineString) return main.getCoordinateAt(0.5);
  return main.getClosestPoint(getCenter(main.getExtent()));
}
