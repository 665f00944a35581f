// Serves a folder on the loopback interface: node tools/serve.js FOLDER [PORT]

import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join, normalize } from "node:path";
import { fileURLToPath } from "node:url";

/** @type {Record<string, string>} */
const mediaTypes = {
  ".css": "text/css",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".json": "application/json",
  ".mjs": "text/javascript",
  ".png": "image/png",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
  ".webmanifest": "application/manifest+json",
};

/**
 * @param {string} folder
 * @param {object} [options]
 * @param {number} [options.port] Any free one by default.
 * @param {string} [options.base] The path under which the folder appears, with both its slashes.
 * @param {Record<string, string>} [options.headers] Sent with every file.
 * @param {Record<string, string>} [options.types] Media types by extension, in place of the usual ones.
 * @returns {Promise<{url: string, close: () => void}>}
 */
export async function serve(folder, { port = 0, base = "/", headers = {}, types = {} } = {}) {
  const server = createServer(async (request, response) => {
    try {
      const path = decodeURIComponent(new URL(request.url ?? "/", "http://localhost").pathname);
      if (!path.startsWith(base)) throw new Error("outside the base path");
      // Normalising a rooted path drops every leading "..", so the file is inside the folder.
      const file = join(
        folder,
        normalize(`/${path.slice(base.length)}`),
        path.endsWith("/") ? "index.html" : "",
      );
      const body = await readFile(file);
      const type = types[extname(file)] ?? mediaTypes[extname(file)] ?? "application/octet-stream";
      response.writeHead(200, { "Content-Type": type, "Cache-Control": "no-cache", ...headers }).end(body);
    } catch {
      response.writeHead(404, { "Content-Type": "text/plain" }).end("Not found");
    }
  });
  await new Promise((resolve, reject) =>
    server.once("error", reject).listen(port, "127.0.0.1", () => resolve(0)),
  );
  const address = /** @type {import("node:net").AddressInfo} */ (server.address());
  return {
    url: `http://127.0.0.1:${address.port}${base}`,
    close: () => server.close().closeAllConnections(),
  };
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const [folder = "dist", port = "8080"] = process.argv.slice(2);
  try {
    const { url } = await serve(folder, { port: Number(port) });
    console.log(`Merestone is at ${url}`);
  } catch (error) {
    console.error(`Cannot serve on port ${port} (${error}). Try another: make run PORT=8081`);
    process.exit(1);
  }
}
