// The package as others get it: installed in an empty folder outside the checkout.

import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import { cp, readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import test from "node:test";
import { promisify } from "node:util";
import { serve } from "../../tools/serve.js";
import { profile, see, verdict } from "../support/browser.js";
import { root, scratch } from "../support/files.js";
import { statements, town } from "../support/scenes.js";

const run = async (cwd, command, ...args) => (await promisify(execFile)(command, args, { cwd })).stdout;

async function emptyProject(t) {
  const folder = await scratch(t);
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

  await run(folder, "node", `${root}node_modules/vite/bin/vite.js`, "build", "--base=./", "--logLevel=warn");
  const site = await serve(join(folder, "dist"), { base: "/app/" });
  t.after(site.close);
  const page = await (await profile(t)).newPage();
  await page.goto(site.url);
  await see(page.locator("output"), "inconsistent: farm");
  await see(verdict(page), "1 error");
}

test("the tarball runs a check in Node and in a page built by Vite, and has types", async (t) => {
  const folder = await emptyProject(t);
  // Packing in place would rebuild dist/ under the other tests: before version 11, npm always runs `prepare`.
  const source = await scratch(t);
  const manifest = JSON.parse(await readFile(`${root}package.json`, "utf8"));
  await writeFile(join(source, "package.json"), JSON.stringify({ ...manifest, scripts: {} }));
  await cp(`${root}dist`, join(source, "dist"), { recursive: true });
  await run(source, "npm", "pack");
  await checkInstall(t, folder, join(source, `${manifest.name}-${manifest.version}.tgz`));
  const flags = "--strict --noEmit --skipDefaultLibCheck --target es2022 --module nodenext".split(" ");
  await run(folder, "node", `${root}node_modules/typescript/bin/tsc`, ...flags, "typed.ts");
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
