// Keeps a scene's calls in order, and its content alive across the death of a worker.

import { Connection } from "./connection.js";
import { Journal } from "./journal.js";

/** @import { Message } from "./connection.js" */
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
   * @param {CallOptions & {replace?: boolean, moved?: string}} options
   * @returns {Promise<Delta>}
   */
  change(message, options) {
    return Promise.all([this.call(message, options), message]).then(([delta, sent]) => {
      // Only opening a project reloads the scene and leaves nothing to undo.
      if (options.replace || (sent.method === "load" && delta.undo.length === 0)) delta.replaced = true;
      if (options.replace) this.#journal.reset(this.#tolerance);
      this.#journal.record(sent, options.moved);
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
      this.#journal.reset(this.#tolerance);
      await this.#journal.replay((message) => connection.call(message));
    }
    this.#restoring = false;
    this.#emit("restore", { error });
    return connection;
  }
}
