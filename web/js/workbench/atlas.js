import { signal } from "@preact/signals";

/** @import { Scene } from "../scene/index.js" */
/** @import { Delta, Geometry, Place } from "../scene/types.js" */
/** @typedef {Place & {geometry: Geometry}} Drawn */

/** The page's copy of the places that have a geometry. During a drag it runs ahead of the scene. */
export class Atlas {
  /** @type {Map<string, Drawn>} */
  places = new Map();
  /** The latest change: the ids of the places concerned, or none if any may be. */
  change = signal(/** @type {{ids?: string[], replaced?: boolean}} */ ({}));
  /** How many gestures hold each place. @type {Map<string, number>} */
  #held = new Map();
  #scene;

  /** @param {Scene} scene */
  constructor(scene) {
    this.#scene = scene;
  }

  /** @param {Pick<Delta, "reloaded" | "replaced" | "touched">} delta */
  async follow({ reloaded, replaced, touched }) {
    if (reloaded || replaced) {
      const places = await this.#scene.places({ drawn: true, geometry: true });
      this.places = new Map(places.map((place) => [place.id, /** @type {Drawn} */ (place)]));
      this.change.value = { replaced };
      return;
    }
    const wanted = touched.filter((id) => !this.#held.has(id));
    if (wanted.length === 0) return;
    const places = await this.#scene.places({ ids: wanted, drawn: true, geometry: true });
    // A gesture may have taken hold of some while we waited.
    const ids = wanted.filter((id) => !this.#held.has(id));
    for (const id of ids) this.places.delete(id);
    for (const place of places) {
      if (!this.#held.has(place.id)) this.places.set(place.id, /** @type {Drawn} */ (place));
    }
    this.change.value = { ids };
  }

  /** @param {Map<string, Geometry>} geometries */
  move(geometries) {
    for (const [id, geometry] of geometries) {
      const place = this.places.get(id);
      if (place) this.places.set(id, { ...place, geometry });
    }
    this.change.value = { ids: [...geometries.keys()] };
  }

  /**
   * Keeps the scene's older geometries from overwriting those of a gesture.
   * @param {string[]} ids
   * @returns {() => void} Lets go.
   */
  hold(ids) {
    for (const id of ids) this.#held.set(id, (this.#held.get(id) ?? 0) + 1);
    return () => {
      for (const id of ids) {
        const count = (this.#held.get(id) ?? 1) - 1;
        if (count > 0) this.#held.set(id, count);
        else this.#held.delete(id);
      }
    };
  }
}
