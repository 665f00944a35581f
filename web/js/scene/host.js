// Runs inside the worker: starts the Go program and passes messages to and from it.
// The build puts Go's wasm_exec.js, which defines `Go`, in front of this code.

/** @import { Reply, Request } from "./connection.js" */
/** @typedef {(id: number, method: string, params: string, ...attachments: Uint8Array[]) => void} Call */

/**
 * @param {(reply: Reply) => void} post
 * @returns {(message: Request | WebAssembly.Module) => void} Takes the module first, then requests.
 */
export function host(post) {
  /** @type {Call} */
  let call;
  /** @param {unknown} reason */
  const die = (reason) => post({ died: reason instanceof Error ? reason.message : String(reason) });

  /** @param {WebAssembly.Module} module */
  async function start(module) {
    const scope = /** @type {any} */ (globalThis);
    scope.merestoneHost = {
      /** @param {Call} entry */
      ready(entry) {
        call = entry;
        post({ ready: true });
      },
      /** @type {(id: number, error: string | null, result: string | Uint8Array) => void} */
      reply: (id, error, result) => post({ id, error, result }),
      /** @type {(id: number, progress: string) => void} */
      progress: (id, progress) => post({ id, progress }),
    };
    const go = new scope.Go();
    await go.run(await WebAssembly.instantiate(module, go.importObject));
    die("it ran out of memory or met a fault");
  }

  return (message) => {
    if (message instanceof WebAssembly.Module) return void start(message).catch(die);
    try {
      call(message.id, message.method, message.params, ...message.attachments);
    } catch (error) {
      die(error);
    }
  };
}
