// The headless API in Node, as the package exports it.

import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import test from "node:test";
import { createScene, SceneError } from "merestone";
import { needsShared, shared } from "../support/files.js";
import { box, layer, statements, town } from "../support/scenes.js";

async function sceneOf(t, files, options) {
  const scene = await createScene(options);
  t.after(() => scene.dispose());
  await scene.load(files);
  return scene;
}

test("Cardiff's relations and failures are those that GEOS found", needsShared, async (t) => {
  const read = async (name) => ({ name, data: await readFile(shared(`cardiff/${name}`)) });
  const scene = await sceneOf(t, await Promise.all(["places.geojson", "statements.csv"].map(read)), {
    tolerance: 0,
  });
  const converse = { TPP: "TPPi", TPPi: "TPP", NTPP: "NTPPi", NTPPi: "NTPP" };
  const row = ([a, b, relation]) =>
    a < b ? `${a} ${b} ${relation}` : `${b} ${a} ${converse[relation] ?? relation}`;
  const expected = String((await read("relations.expected.csv")).data)
    .trim()
    .split(/\r?\n/)
    .slice(1);
  assert.deepEqual(
    (await scene.measurements())
      .map(({ subject, object, relation }) => row([subject, object, relation]))
      .sort(),
    expected.map((line) => row(line.split(","))).sort(),
  );
  assert.equal((await scene.report()).errors, 253);
  assert.equal((await scene.setTolerance(0.01)).errors, 39);
});

test("data can be text, bytes or a Blob, and calls keep their order without being awaited", async (t) => {
  const scene = await sceneOf(t, []);
  const bytes = new TextEncoder().encode(town[1].data);
  const deltas = [];
  scene.on("delta", ({ errors }) => deltas.push(errors));
  scene.load([{ name: town[0].name, data: new Blob([town[0].data]) }]);
  scene.load([{ name: town[1].name, data: bytes }]);
  bytes.fill(0);
  const moved = scene.setGeometry("east", box(400, 200, 500, 200));
  assert.equal((await scene.report()).verdict, "inconsistent");
  const { added, undo } = await moved;
  assert.deepEqual((await scene.apply(undo)).removed, [added[0].id]);
  assert.deepEqual(deltas, [0, 0, 1, 0]);
});

test("every type of geometry comes back bit for bit", async (t) => {
  const scene = await sceneOf(t, town);
  const [ring] = box(0.1, 1 / 3, 50, 50).coordinates;
  const holed = [ring, ...box(10, 10, 5, 5).coordinates];
  const simple = Object.entries({
    Point: ring[0],
    MultiPoint: ring.slice(1),
    LineString: ring.slice(1),
    MultiLineString: holed,
    Polygon: holed,
    MultiPolygon: [holed, box(90, 0, 5, 5).coordinates],
  }).map(([type, coordinates]) => ({ type, coordinates }));
  const geometries = [...simple, { type: "GeometryCollection", geometries: simple }];
  await scene.apply(geometries.map((geometry, i) => ({ op: "addPlace", id: `g${i}`, geometry })));
  assert.deepEqual(
    (await scene.places({ geometry: true })).slice(4).map(({ geometry }) => geometry),
    [undefined, ...geometries],
  );
  assert.deepEqual(await scene.places({ ids: ["nowhere"], geometry: true }), []);
});

test("a refused call names its cause and changes nothing", async (t) => {
  const scene = await sceneOf(t, town);
  const before = await scene.report();
  await assert.rejects(
    scene.load([statements("good.csv", "a,within,b"), statements("bad.csv", "a,within,b", "a,withn,c")]),
    (error) => {
      assert.ok(error instanceof SceneError);
      assert.deepEqual([error.file, error.line], ["bad.csv", 3]);
      return true;
    },
  );
  await assert.rejects(
    scene.apply([
      { op: "removePlace", id: "west" },
      { op: "removePlace", id: "nowhere" },
    ]),
    /nowhere/,
  );
  await assert.rejects(
    scene.setGeometry("west", { type: "Polygon", coordinates: [[[0, Number.NaN]]] }),
    TypeError,
  );
  await assert.rejects(scene.load([{ name: "none.csv" }]), /none\.csv/);
  await assert.rejects(createScene({ tolerance: -1 }), /tolerance/);
  assert.deepEqual(await scene.report(), before);
});

test("overlays place findings and relations", async (t) => {
  const scene = await sceneOf(t, town);
  await scene.setGeometry("east", box(400, 200, 500, 200));
  const spot = (await scene.findingsOverlay()).features.find(({ geometry }) => geometry.type === "Point");
  assert.deepEqual([spot.geometry.coordinates[0], Math.round(spot.properties.metres)], [900, 100]);
  const link = (await scene.relationsOverlay("west")).features.find(
    ({ properties }) => properties.object === "east",
  );
  const [[from], [to]] = link.geometry.coordinates;
  assert.ok(from < 400 && to > 400);
});

test("a long load tells its progress, and a long query can be cancelled", async (t) => {
  const scene = await sceneOf(t, []);
  const cells = Array.from({ length: 10_000 }, (_, i) => [
    `c${i}`,
    `Cell ${i}`,
    "Cell",
    box(10 * (i % 100), 10 * Math.floor(i / 100), 10, 10),
  ]);
  const stages = [];
  await scene.load([layer("cells.geojson", cells)], { onProgress: ({ stage }) => stages.push(stage) });
  assert.ok(stages.length > 0);
  const controller = new AbortController();
  const endless =
    "SELECT (COUNT(*) AS ?n) WHERE { ?a a :Cell . ?b a :Cell . ?c a :Cell . FILTER(STR(?a) = CONCAT(STR(?b), STR(?c))) }";
  const running = scene.query(endless, { signal: controller.signal });
  setTimeout(() => controller.abort(), 50);
  await assert.rejects(running, { name: "AbortError" });
  assert.equal((await scene.summary()).places, cells.length);
});

test("disposing rejects pending and later calls, and is safe twice", async (t) => {
  const scene = await sceneOf(t, town);
  const pending = scene.report();
  scene.dispose();
  scene.dispose();
  await assert.rejects(pending, { name: "AbortError" });
  await assert.rejects(scene.summary(), { name: "AbortError" });
});
