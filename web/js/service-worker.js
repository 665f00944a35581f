// Keeps one version of the hosted page, whole. The large examples are kept once they have been opened.

/** The build puts in the files to keep, and a digest of all that it wrote. @type {{version: string, files: string[]}} */
// @ts-expect-error
const { version, files } = BUILD;

/** @typedef {Event & {waitUntil(work: Promise<unknown>): void, request: Request, respondWith(response: Promise<Response>): void}} WorkerEvent */

/** @type {{registration: {scope: string}, clients: {claim(): Promise<void>}, skipWaiting(): void, addEventListener(type: string, listener: (event: WorkerEvent) => void): void}} */
const worker = /** @type {any} */ (self);
const { scope } = worker.registration;
/** Other copies of the page may be served from other folders of the same origin. */
const prefix = `merestone ${scope} `;
const current = prefix + version;

worker.addEventListener("install", (event) => {
  const requests = files.map((file) => new Request(file, { cache: "no-cache" }));
  event.waitUntil(caches.open(current).then((cache) => cache.addAll(requests)));
});

worker.addEventListener("message", () => worker.skipWaiting());

worker.addEventListener("activate", (event) => event.waitUntil(takeOver()));

worker.addEventListener("fetch", (event) => {
  const path = new URL(event.request.url).href.replace(/[?#].*/, "");
  const file = path.startsWith(scope) ? path.slice(scope.length).replace(/^(index\.html)?$/, "./") : "";
  if (event.request.method === "GET" && (files.includes(file) || file.startsWith("examples/"))) {
    event.respondWith(answer(file));
  }
});

async function takeOver() {
  const old = (await caches.keys()).filter((name) => name.startsWith(prefix) && name !== current);
  await Promise.all(old.map((name) => caches.delete(name)));
  await worker.clients.claim();
}

/** @param {string} file */
async function answer(file) {
  const cache = await caches.open(current);
  const kept = await cache.match(file);
  if (kept) return kept;
  const response = await fetch(file);
  // With the store full, the file is still good for now.
  if (response.ok) await cache.put(file, response.clone()).catch(() => {});
  return response;
}

export {};
