/** @import { Message } from "./connection.js" */

/**
 * @typedef {object} Traits Of a call that changes the scene.
 * @property {string} [moved] Names the places, if the call does nothing but set their geometries.
 * @property {boolean} [numbered] It names a statement or an undo ticket by number.
 */

/** Edits may take this many bytes, or as many as the files if that is more, before a snapshot is due. */
const ALLOWANCE = 1 << 19;

/** Roughly what keeping a call costs, in bytes. @param {Message} message */
const weight = ({ params, attachments }) =>
  attachments.reduce((sum, { length }) => sum + length, 200 + params.length);

/**
 * The calls that made a scene what it is. The reasoner is deterministic, so replaying them into a new
 * worker rebuilds the scene exactly, down to its statement numbers and undo tickets. Only when the edits
 * outweigh the data do they give way to a snapshot, which holds the worker up and does not keep numbers.
 */
export class Journal {
  /** In order. @type {Set<Message>} */
  #entries = new Set();
  /** For each set of places moved since any other kind of call, the move that the next will replace. @type {Map<string, Message | undefined>} */
  #moves = new Map();
  #bytes = { files: 0, edits: 0 };
  /** A call has used numbers that a replay would not have, so it and all after it had to be left out. */
  #isBehind = false;
  /** Whether a replay numbers statements and tickets afresh. */
  renumbers = false;

  get needsSnapshot() {
    return this.#isBehind || this.#bytes.edits > Math.max(ALLOWANCE, this.#bytes.files);
  }

  /**
   * Of a run of moves only the last is kept, and the first, which may have taken an undo ticket.
   * @param {Message} message
   * @param {Traits} [traits]
   */
  record(message, { moved, numbered = false } = {}) {
    this.#isBehind ||= numbered && this.renumbers;
    if (this.#isBehind) return;
    if (moved) {
      const superseded = this.#moves.get(moved);
      if (superseded && this.#entries.delete(superseded)) this.#bytes.edits -= weight(superseded);
      this.#moves.set(moved, this.#moves.has(moved) ? message : undefined);
    } else this.#moves.clear();
    this.#entries.add(message);
    this.#bytes[message.method === "load" ? "files" : "edits"] += weight(message);
  }

  /** The journal of an empty scene. @param {number} tolerance */
  static empty(tolerance) {
    const journal = new Journal();
    const params = JSON.stringify({ edits: [{ op: "setTolerance", tolerance }] });
    journal.record({ method: "apply", params, attachments: [] });
    return journal;
  }

  /** A journal that starts from a snapshot. @param {Uint8Array} project */
  static from(project) {
    const journal = new Journal();
    const params = JSON.stringify({ files: [{ name: "snapshot.merestone" }] });
    journal.record({ method: "load", params, attachments: [project] });
    journal.renumbers = true;
    return journal;
  }

  /** @param {(message: Message) => Promise<unknown>} send */
  async replay(send) {
    for (const message of this.#entries) await send(message);
    this.#isBehind = false;
  }
}
