/** @import { Message } from "./connection.js" */

/**
 * The calls that made a scene what it is. The reasoner is deterministic, so replaying them into a new
 * worker rebuilds the scene exactly, down to its statement numbers and undo tickets. Unlike taking
 * snapshots, keeping a journal never holds the worker up.
 */
export class Journal {
  /** In order. @type {Set<Message>} */
  #entries = new Set();
  /** For each set of places moved since any other kind of call, the move that the next will replace. @type {Map<string, Message | undefined>} */
  #moves = new Map();

  /**
   * @param {Message} message
   * @param {string} [moved] Names the places, if the call does nothing but set their geometries. Of a run of
   *   such calls only the last is kept, and the first, which may have taken an undo ticket.
   */
  record(message, moved) {
    if (moved) {
      const superseded = this.#moves.get(moved);
      if (superseded) this.#entries.delete(superseded);
      this.#moves.set(moved, this.#moves.has(moved) ? message : undefined);
    } else this.#moves.clear();
    this.#entries.add(message);
  }

  /** Starts again from an empty scene. @param {number} tolerance */
  reset(tolerance) {
    this.#entries.clear();
    const params = JSON.stringify({ edits: [{ op: "setTolerance", tolerance }] });
    this.record({ method: "apply", params, attachments: [] });
  }

  /** @param {(message: Message) => Promise<unknown>} send */
  async replay(send) {
    for (const message of this.#entries) await send(message);
  }
}
