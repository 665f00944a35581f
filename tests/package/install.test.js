// The package as others get it: installed in an empty folder outside the checkout.

import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import { cp, mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import test from "node:test";
import { promisify } from "node:util";
import { serve } from "../../tools/serve.js";
import { profile, see, verdict } from "../support/browser.js";
import { root, statements, town } from "../support/scenes.js";

const run = async (cwd, command, ...args) => (await promisify(execFile)(command, args, { cwd })).stdout;

async function emptyProject(t) {
  const folder = await mkdtemp(join(tmpdir(), "merestone-"));
  t.after(() => rm(folder, { recursive: true }));
  await cp(`${root}tests/package/consumer`, folder, { recursive: true });
  await writeFile(join(folder, "package.json"), '{"type": "module", "private": true}');
  await writeFile(
    join(folder, "files.js"),
    `export default ${JSON.stringify([...town, statements("wrong.csv", "farm,within,town")])};`,
  );
  return folder;
}

async function checkInstall(t, folder, source) {
  await run(folder, "npm", "install", "--no-audit", "--no-fund", "--prefer-offline", source);
  assert.equal(await run(folder, "node", "check.js"), "inconsistent: farm\n");

  await run(folder, "node", `${root}node_modules/vite/bin/vite.js`, "build", "--base=./");
  const site = await serve(join(folder, "dist"), { base: "/app/" });
  t.after(site.close);
  const page = await (await profile(t)).newPage();
  await page.goto(site.url);
  await see(page.locator("output"), "inconsistent: farm");
  await see(verdict(page), "1 error");
}

test("the tarball runs a check in Node and in a page built by Vite, and has types", async (t) => {
  const folder = await emptyProject(t);
  // dist/ is built already, and other tests are reading it.
  await run(root, "npm", "pack", "--ignore-scripts", "--pack-destination", folder);
  const { name, version } = JSON.parse(await readFile(`${root}package.json`, "utf8"));
  await checkInstall(t, folder, `./${name}-${version}.tgz`);
  await run(
    folder,
    "node",
    `${root}node_modules/typescript/bin/tsc`,
    "--strict",
    "--noEmit",
    "--target",
    "es2022",
    "--module",
    "nodenext",
    "typed.ts",
  );
});

const needsGit = { skip: !existsSync(`${root}.git`) && "this is not a Git checkout" };

test("an install from Git, of the last commit, does the same", needsGit, async (t) => {
  await checkInstall(t, await emptyProject(t), `git+file://${root}`);
});

test("the main entry has no map code", async () => {
  const entry = await readFile(`${root}dist/scene.js`, "utf8");
  const chunks = [...entry.matchAll(/"\.\/(chunk-\w+\.js)"/g)].map(([, name]) =>
    readFile(`${root}dist/${name}`, "utf8"),
  );
  const code = [entry, ...(await Promise.all(chunks))].join("");
  assert.match(code, /merestone\.wasm/);
  assert.doesNotMatch(code, /canvas|customElements/);
});
