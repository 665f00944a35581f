/** @import { Message } from "./connection.js" */

/**
 * The calls that made a scene what it is. The reasoner is deterministic, so replaying them into a new
 * worker rebuilds the scene exactly, down to its statement numbers and undo tickets. Unlike taking
 * snapshots, keeping a journal never holds the worker up.
 */
export class Journal {
  /** @type {{message: Message, overwrites?: string}[]} */
  #entries = [];

  /**
   * @param {Message} message
   * @param {string} [overwrites] Names all that the call sets. Of consecutive calls that set the same,
   *   such as the steps of a drag, only the last is kept.
   */
  record(message, overwrites) {
    if (overwrites && this.#entries.at(-1)?.overwrites === overwrites) this.#entries.pop();
    this.#entries.push({ message, overwrites });
  }

  /** Starts again from an empty scene. @param {number} tolerance */
  reset(tolerance) {
    this.#entries = [];
    const params = JSON.stringify({ edits: [{ op: "setTolerance", tolerance }] });
    this.record({ method: "apply", params, attachments: [] });
  }

  /** @param {(message: Message) => Promise<unknown>} send */
  async replay(send) {
    for (const { message } of this.#entries) await send(message);
  }
}
