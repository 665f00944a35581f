// Keeps a scene's calls in order, and its content alive across the death of a worker.

import { Connection } from "./connection.js";
import { Journal } from "./journal.js";

/** @import { Message } from "./connection.js" */
/** @import { Traits } from "./journal.js" */
/** @import { CallOptions, Delta, SceneEvents } from "./types.js" */

export class Session {
  #journal = new Journal();
  #emit;
  /** @type {Promise<Connection>} */
  #connection;
  /** Settles when every call so far has been sent. @type {Promise<unknown>} */
  #sent = Promise.resolve();
  #tolerance = 0;
  #restoring = false;
  #snapshotting = false;
  /** @type {Error | undefined} */
  #disposed;

  /** @param {<K extends keyof SceneEvents>(type: K, detail: SceneEvents[K]) => void} emit */
  constructor(emit) {
    this.#emit = emit;
    this.#connection = this.#connect();
  }

  /**
   * Sends a call after those before it, even if they are still reading their files.
   * @param {Message | Promise<Message>} message
   * @param {CallOptions} [options]
   * @returns {Promise<any>}
   */
  async call(message, options) {
    const sending = Promise.all([message, this.#sent]).then(async ([ready]) => {
      const connection = await this.#connection;
      if (this.#disposed) throw this.#disposed;
      return { reply: connection.call(ready, options) };
    });
    this.#sent = Promise.allSettled([this.#sent, sending]).then(() => {});
    return (await sending).reply;
  }

  /**
   * Sends a call that changes the scene.
   * @param {Message | Promise<Message>} message
   * @param {CallOptions & Traits & {replace?: boolean}} options
   * @returns {Promise<Delta>}
   */
  change(message, options) {
    if (options.numbered && this.#restoring && this.#journal.renumbers) {
      const error = new Error("the reasoner is restarting, and its statements will have other numbers");
      return Promise.reject(Object.assign(error, { name: "CrashError" }));
    }
    return Promise.all([this.call(message, options), message]).then(([delta, sent]) => {
      // Only opening a project reloads the scene and leaves nothing to undo.
      if (options.replace || (sent.method === "load" && delta.undo.length === 0)) delta.replaced = true;
      if (options.replace) this.#journal = Journal.empty(this.#tolerance);
      this.#journal.record(sent, options);
      if (this.#journal.needsSnapshot) this.#snapshot();
      this.#tolerance = delta.tolerance;
      this.#emit("delta", delta);
      return delta;
    });
  }

  dispose() {
    const reason = new DOMException("the scene has been disposed of", "AbortError");
    this.#disposed = reason;
    this.#journal = new Journal();
    this.#connection.then(
      (connection) => connection.close(reason),
      () => {},
    );
  }

  /** Replies come in order, so a snapshot holds just those changes that were recorded before it came. */
  async #snapshot() {
    if (this.#snapshotting) return;
    this.#snapshotting = true;
    const request = { method: "export", params: '{"format": "project"}', attachments: [] };
    const project = await this.call(request).catch(() => undefined);
    if (project && !this.#disposed) this.#journal = Journal.from(project);
    this.#snapshotting = false;
  }

  #connect() {
    return Connection.open((error) => {
      if (this.#restoring || this.#disposed) return;
      this.#connection = this.#restore();
      this.#connection.then(
        () => {},
        (error) => this.#emit("restore", { error }),
      );
      this.#emit("crash", error);
    });
  }

  async #restore() {
    this.#restoring = true;
    let connection = await this.#connect();
    /** @type {Error | undefined} */
    let error;
    try {
      await this.#journal.replay((message) => connection.call(message));
    } catch (cause) {
      error = /** @type {Error} */ (cause);
      connection.close(error);
      connection = await this.#connect();
      this.#journal = Journal.empty(this.#tolerance);
      await this.#journal.replay((message) => connection.call(message));
    }
    this.#restoring = false;
    this.#emit("restore", { error, renumbered: this.#journal.renumbers });
    return connection;
  }
}
