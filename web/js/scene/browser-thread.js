/** @import { Reply, Thread } from "./connection.js" */

/**
 * @param {Worker} worker
 * @param {(reply: Reply) => void} receive
 * @returns {Thread}
 */
export function browserThread(worker, receive) {
  worker.onmessage = (event) => receive(event.data);
  worker.onerror = (event) => {
    event.preventDefault();
    receive({ died: event.message || "its script could not be loaded" });
  };
  return { post: (message) => worker.postMessage(message), stop: () => worker.terminate() };
}

/**
 * @param {string} source The worker's script.
 * @param {(reply: Reply) => void} receive
 */
export function blobThread(source, receive) {
  const url = URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
  const worker = new Worker(url);
  URL.revokeObjectURL(url);
  return browserThread(worker, receive);
}
