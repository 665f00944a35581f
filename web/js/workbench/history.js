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

  /**
   * The entry moves at once, though its edits wait their turn: an undo must not take back a change made after it.
   * @type {(from: History["past"], to: History["past"]) => Promise<void>}
   */
  async #move(from, to) {
    const entry = from.value.at(-1);
    if (!entry) return;
    const edits = this.#turn.then(async () => (await this.#apply(await entry.edits)).undo);
    const moved = { label: entry.label, edits };
    this.#turn = edits.catch(() => {
      to.value = to.value.filter((other) => other !== moved);
    });
    from.value = from.value.slice(0, -1);
    to.value = [...to.value, moved];
    await edits;
  }
}
