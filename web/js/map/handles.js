// Draws the means of editing: vertex handles, the place being sketched, and where a drag has snapped.

import Feature from "ol/Feature.js";
import { LineString, MultiPoint, Polygon } from "ol/geom.js";
import VectorLayer from "ol/layer/Vector.js";
import VectorSource from "ol/source/Vector.js";
import { Style } from "ol/style.js";
import { dot, faded, outline } from "./palette.js";

/** @import { Position } from "../scene/types.js" */
/** @import { MapView } from "./map-view.js" */
/** @import { Palette } from "./palette.js" */

export class Handles {
  #source = new VectorSource({ wrapX: false, useSpatialIndex: false });
  layer = new VectorLayer({ source: this.#source, updateWhileInteracting: true });

  /**
   * @param {MapView} view
   * @param {Palette} palette
   */
  draw({ bench, map, reshaper, sketch, drag, resolution }, { accent, paper, glow }) {
    this.#source.clear(true);
    const corners = sketch.vertices.value.map(({ drawn }) => drawn);
    const line = sketch.next.value ? [...corners, sketch.next.value] : corners;
    if (line.length > 1) {
      const shape = sketch.type === "Polygon" ? new Polygon([[...line, line[0]]]) : new LineString(line);
      this.#add(shape, outline(accent, 2, 0.12, [6, 5]));
    }
    this.#dots(line, dot(4.5, paper, accent));
    if (bench.tool.value === "select") {
      const { vertices, midpoints } = reshaper.handles(map.getView().calculateExtent(), resolution);
      this.#dots(midpoints, dot(3, faded(accent, 0.55), faded(paper, 0.8), 1));
      this.#dots(vertices, dot(3.5, paper, accent));
      this.#dots([reshaper.vertex(reshaper.active.value)?.drawn], dot(6, accent, paper, 2));
    }
    this.#dots([drag?.snapped], dot(10, faded(glow, 0.2), glow, 2));
  }

  /** @type {(positions: (Position | undefined)[], image: ReturnType<typeof dot>) => void} */
  #dots(positions, image) {
    const present = positions.filter((position) => position !== undefined);
    if (present.length > 0) this.#add(new MultiPoint(present), new Style({ image }));
  }

  /** @type {(shape: import("ol/geom.js").Geometry, style: Style) => void} */
  #add(shape, style) {
    const feature = new Feature(shape);
    feature.setStyle(style);
    this.#source.addFeature(feature);
  }
}
