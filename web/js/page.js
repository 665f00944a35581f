// The hosted page: the element, and a service worker that keeps it for use offline.

import "./element.js";

/** @import { MerestoneMap } from "./element.js" */

/** A new version waits until the user agrees, so that no tab ever runs a mixture of two. */
async function keepOffline() {
  const { serviceWorker } = navigator;
  const registration = await serviceWorker.register("service-worker.js");
  const notice = /** @type {HTMLElement} */ (document.querySelector("#update"));
  let isControlled = serviceWorker.controller !== null;
  let agreed = false;
  const offer = () => {
    if (registration.waiting && isControlled) notice.hidden = false;
  };
  const watch = () => registration.installing?.addEventListener("statechange", offer);
  registration.addEventListener("updatefound", watch);
  watch();
  offer();
  serviceWorker.addEventListener("controllerchange", () => {
    if (agreed) location.reload();
    else if (isControlled) notice.hidden = false;
    isControlled = true;
  });
  notice.querySelector("button")?.addEventListener("click", () => {
    agreed = true;
    if (registration.waiting) registration.waiting.postMessage("take over");
    else location.reload();
  });
}

const map = /** @type {MerestoneMap} */ (document.querySelector("merestone-map"));
// Where service workers are not allowed, as over plain HTTP, the page simply needs the network.
map.ready.then(keepOffline).catch(() => {});
