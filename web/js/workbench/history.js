import { signal } from "@preact/signals";

/** @import { Delta, Edit } from "../scene/types.js" */
/** @typedef {{label: string, edits: Edit[] | Promise<Edit[]>}} Entry */

const DEPTH = 200;

/** Undo and redo. Each entry holds the edits that take a change back; applying them gives the way forth. */
export class History {
  past = signal(/** @type {Entry[]} */ ([]));
  future = signal(/** @type {Entry[]} */ ([]));
  #apply;
  /** @type {Promise<unknown>} */
  #turn = Promise.resolve();

  /** @param {(edits: Edit[]) => Promise<Delta>} apply */
  constructor(apply) {
    this.#apply = apply;
  }

  /**
   * @param {string} label
   * @param {Entry["edits"]} edits A promise, for a change that is still on its way.
   */
  record(label, edits) {
    this.past.value = [...this.past.value.slice(1 - DEPTH), { label, edits }];
    this.future.value = [];
  }

  clear() {
    this.past.value = [];
    this.future.value = [];
  }

  undo() {
    return this.#move(this.past, this.future);
  }

  redo() {
    return this.#move(this.future, this.past);
  }

  /** @type {(from: History["past"], to: History["past"]) => Promise<void>} */
  #move(from, to) {
    const move = this.#turn.then(async () => {
      const entry = from.value.at(-1);
      if (!entry) return;
      from.value = from.value.slice(0, -1);
      const delta = await this.#apply(await entry.edits);
      to.value = [...to.value, { label: entry.label, edits: delta.undo }];
    });
    this.#turn = move.catch(() => {});
    return move;
  }
}
