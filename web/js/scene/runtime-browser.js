// How a browser gets the WebAssembly module and a worker. Bundlers recognise these two URL patterns.

import { browserThread } from "./browser-thread.js";

/** @returns {Promise<WebAssembly.Module>} */
export async function compile() {
  const response = await fetch(new URL("./merestone.wasm", import.meta.url));
  if (!response.ok) throw new Error(`cannot fetch ${response.url}: HTTP ${response.status}`);
  // Streaming insists on the right media type, which not every server sends.
  return response.headers.get("Content-Type") === "application/wasm"
    ? WebAssembly.compileStreaming(response)
    : WebAssembly.compile(await response.arrayBuffer());
}

/** @type {import("./connection.js").Spawn} */
export const spawn = (receive) => browserThread(new Worker(new URL("./worker.js", import.meta.url)), receive);
