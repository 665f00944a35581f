/** @import { Edit, Geometry } from "../scene/types.js" */
/** @import { Workbench } from "./workbench.js" */

/**
 * A drag, as the scene sees it. The map shows every position at once; the scene gets only the newest
 * whenever it is free, so findings never fall behind the pointer. It is one step of the undo history.
 */
export class Gesture {
  #bench;
  #label;
  #release;
  #originals;
  /** @type {Map<string, Geometry> | undefined} */
  #waiting;
  /** @type {Promise<void> | undefined} */
  #sending;
  /** @type {Edit[] | undefined} */
  #undo;

  /**
   * @param {Workbench} bench
   * @param {string} label
   * @param {Map<string, Geometry>} originals The places that will move, as they are now.
   */
  constructor(bench, label, originals) {
    this.#bench = bench;
    this.#label = label;
    this.#originals = originals;
    this.#release = bench.atlas.hold([...originals.keys()]);
    bench.gestures.value++;
  }

  /** @param {Map<string, Geometry>} geometries */
  update(geometries) {
    this.#bench.atlas.move(geometries);
    this.#waiting = geometries;
    this.#sending ??= this.#send();
  }

  finish() {
    this.#bench.history.record(this.#label, this.#end());
  }

  cancel() {
    this.update(this.#originals);
    this.#end();
  }

  async #end() {
    await this.#sending;
    this.#release();
    this.#bench.gestures.value--;
    // Reading the places back shows the truth even if the scene refused the last step.
    this.#bench.attempt(this.#bench.atlas.follow({ touched: [...this.#originals.keys()] }));
    return this.#undo ?? [];
  }

  async #send() {
    while (this.#waiting) {
      /** @type {Edit[]} */
      const edits = [...this.#waiting].map(([id, geometry]) => ({ op: "setGeometry", id, geometry }));
      this.#waiting = undefined;
      const delta = await this.#bench.attempt(this.#bench.scene.apply(edits, { undo: !this.#undo }));
      this.#undo ??= delta?.undo;
    }
    this.#sending = undefined;
  }
}
