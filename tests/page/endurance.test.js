import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import test from "node:test";
import { profile, provide, url } from "../support/browser.js";
import { root } from "../support/files.js";

/** Put in front of the worker, so that its memory can be read. */
const spy = `{
  const instantiate = WebAssembly.instantiate;
  WebAssembly.instantiate = async (...parts) => (self.instance = await instantiate(...parts));
}`;

/** Runs in the page. It edits a scene at random, and keeps its own account of what the scene should hold. */
async function start() {
  const { createScene } = await import("./scene.js");
  const { box, layer, random, statements } = await import("./fixtures.js");
  const next = random(2009);
  const below = (n) => Math.floor(next() * n);
  const shape = () => box(10 * below(14), 10 * below(14), 10 + 10 * below(4), 10 + 10 * below(4));
  const words = ["within", "contains", "touches", "overlaps", "disjoint", "NTPP"];
  const places = new Map(Array.from({ length: 40 }, (_, i) => [`p${i}`, i < 32 ? shape() : null]));
  let said = [];
  const files = () => [
    layer(
      "places.geojson",
      [...places].map(([id, geometry]) => [id, id, "Plot", geometry]),
    ),
    ...(said.length > 0 ? [statements("said.csv", ...said.map((claim) => Object.values(claim).join()))] : []),
  ];
  const scene = await createScene();
  const followed = new Set();
  scene.on("delta", ({ added, removed }) => {
    for (const id of removed) followed.delete(id);
    for (const { id } of added) followed.add(id);
  });
  await scene.load(files());

  function edit() {
    const [id, other, kind] = [`p${below(40)}`, `p${below(40)}`, below(20)];
    const isAbout = ({ subject, object }, place) => subject === place || object === place;
    if (!places.has(id)) {
      places.set(id, shape());
      return { op: "addPlace", id, name: id, classes: ["Plot"], geometry: places.get(id) };
    }
    if (kind === 0) {
      places.delete(id);
      said = said.filter((claim) => !isAbout(claim, id));
      return { op: "removePlace", id };
    }
    if (kind < 8 && said.length > 24)
      return { op: "removeStatement", ...said.splice(below(said.length), 1)[0] };
    if (
      kind < 8 &&
      id !== other &&
      places.has(other) &&
      !said.some((claim) => isAbout(claim, id) && isAbout(claim, other))
    ) {
      said.push({ subject: id, relation: words[below(words.length)], object: other });
      return { op: "addStatement", ...said.at(-1) };
    }
    places.set(id, kind < 11 ? null : shape());
    return { op: "setGeometry", id, geometry: places.get(id) };
  }

  async function state(of) {
    const pairs = [...places.keys()].flatMap((a) =>
      [...places.keys()].filter((b) => a < b).map((b) => [a, b]),
    );
    const { verdict, findings } = await of.report();
    return {
      verdict,
      findings: findings.map(({ id }) => id).sort(),
      pairs: (await of.pairs(pairs)).map(({ topology }) => topology),
    };
  }

  return {
    async run(count) {
      for (let done = 0; done < count; done += 100) {
        await Promise.all(Array.from({ length: 100 }, () => scene.apply([edit()], { undo: false })));
      }
    },
    async compare() {
      const fresh = await createScene();
      await fresh.load(files());
      const states = {
        edited: await state(scene),
        fresh: await state(fresh),
        followed: [...followed].sort(),
      };
      fresh.dispose();
      return states;
    },
  };
}

test("10,000 random edits through the worker equal a fresh load, with memory flat", async (t) => {
  const context = await profile(t);
  const fixtures = await readFile(`${root}tests/support/scenes.js`, "utf8");
  await provide(context, [
    { name: "blank.html", data: "<!doctype html>" },
    { name: "fixtures.js", data: fixtures },
    { name: "worker.js", data: spy + (await readFile(`${root}dist/worker.js`, "utf8")) },
  ]);
  const page = await context.newPage();
  await page.goto(`${url}blank.html`);
  const editor = await page.evaluateHandle(start);
  const [worker] = page.workers();
  const session = await context.newCDPSession(page);

  async function memoryAfter(count) {
    await editor.evaluate((editor, count) => editor.run(count), count);
    await session.send("HeapProfiler.collectGarbage");
    const { usedSize, backingStorageSize } = await session.send("Runtime.getHeapUsage");
    const wasm = await worker.evaluate(() => self.instance.exports.mem.buffer.byteLength);
    return { page: (usedSize + backingStorageSize) / 1e6, worker: wasm / 1e6 };
  }
  const [early, late] = [await memoryAfter(3000), await memoryAfter(7000)];
  t.diagnostic(`megabytes after 3,000 and 10,000 edits: ${JSON.stringify([early, late])}`);
  assert.ok(late.worker <= 1.15 * early.worker && late.page < early.page + 1, JSON.stringify([early, late]));

  const { edited, fresh, followed } = await editor.evaluate((editor) => editor.compare());
  assert.ok(fresh.findings.length > 0);
  assert.deepEqual(edited, fresh);
  assert.deepEqual(followed, fresh.findings);

  // What was kept in order to restore the scene must be enough to do so.
  await worker.evaluate(() => void setTimeout(() => self.instance.exports.missing()));
  await page.waitForEvent("worker");
  assert.deepEqual((await editor.evaluate((editor) => editor.compare())).edited, fresh);
});
