import assert from "node:assert/strict";
import { appendFile, copyFile, cp, readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import test from "node:test";
import { pathToFileURL } from "node:url";
import { serve } from "../../tools/serve.js";
import {
  ask,
  button,
  eventually,
  find,
  findings,
  moveTo,
  profile,
  ready,
  see,
  tab,
  verdict,
  visit,
} from "../support/browser.js";
import { root, scratch } from "../support/files.js";

/** The hosted page, once its service worker has it all. */
async function hosted(t, folder) {
  const site = await serve(folder, { base: "/class/" });
  t.after(site.close);
  const page = await visit(await profile(t, { serviceWorkers: "allow" }), site.url);
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  return { site, page };
}

test("the single file works alone from file://, and makes no request", async (t) => {
  const file = join(await scratch(t), "merestone.html");
  await copyFile(`${root}dist/merestone.html`, file);
  const context = await profile(t, { offline: true });
  const requests = [];
  context.on("request", (request) => /^(blob|data):/.test(request.url()) || requests.push(request.url()));
  const page = await visit(context, pathToFileURL(file).href);

  await find(page, "Switzerland");
  const { geometry } = await ask(page, "place", "CHE");
  const [x, y] = geometry.coordinates[0].reduce((a, b) => (a[1] > b[1] ? a : b));
  await moveTo(page, [x, y]);
  await page.keyboard.down("Alt");
  await page.mouse.down();
  await moveTo(page, [x, y + 0.4], 4);
  await see(findings(page), /Switzerland.*Germany|Germany.*Switzerland/);
  await page.mouse.up();
  await page.keyboard.up("Alt");

  await tab(page, "Learn");
  await button(page, /Asking questions/).click();
  await button(page, "Go to Query").click();
  await see(page.locator(".cm-editor"), "SELECT");
  assert.deepEqual(requests, [pathToFileURL(file).href]);
});

test("the hosted page is installable, and reloads with its server gone", async (t) => {
  const { site, page } = await hosted(t, `${root}dist`);
  const session = await page.context().newCDPSession(page);
  assert.deepEqual((await session.send("Page.getAppManifest")).errors, []);
  const { installabilityErrors } = await session.send("Page.getInstallabilityErrors");
  assert.deepEqual(
    installabilityErrors.filter(({ errorId }) => errorId !== "in-incognito"),
    [],
  );

  site.close();
  await page.context().setOffline(true);
  await page.reload();
  await ready(page);
  await see(verdict(page), /\d+ errors/);
  await tab(page, "Query");
  await see(page.locator(".cm-editor"), "SELECT");
});

test("a new version waits for the user, and then replaces the old one whole", async (t) => {
  const folder = await scratch(t);
  await cp(`${root}dist`, folder, { recursive: true });
  const { page } = await hosted(t, folder);
  await appendFile(join(folder, "page.js"), ';document.title = "Second";');
  const worker = join(folder, "service-worker.js");
  await writeFile(worker, (await readFile(worker, "utf8")).replace(/version:"\w+"/, 'version:"second"'));
  await page.reload();
  await button(page, "Reload").waitFor();
  assert.equal(await page.title(), "Merestone");
  await button(page, "Reload").click();
  await eventually(() => page.title(), "Second");
  await eventually(
    () => page.evaluate(async () => (await caches.keys()).map((name) => name.split(" ").at(-1))),
    ["second"],
  );
});
