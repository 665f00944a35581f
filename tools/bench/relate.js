// Relating outlines, beside geos-wasm and jsts, whose answers must be ours.

import { writeFile } from "node:fs/promises";
import { inWasm } from "./go.js";
import { duration, figure, race, timed } from "./measure.js";
import { candidates, compare, geosRelate, jstsRelater, withGeos } from "./peers.js";
import { polygonsOf } from "./scene.js";
import { usPlaces } from "./us.js";

/** @import { Row } from "./measure.js" */

const pairs = candidates(usPlaces);

/** @returns {Promise<Row[]>} */
export async function bench() {
  const ours = inWasm(["build"], "./tools/bench/relate");
  await writeFile(
    "build/relate.json",
    JSON.stringify({ shapes: usPlaces.map((p) => polygonsOf(p.geometry)), pairs }),
  );
  /** @type {Record<string, string[]>} */
  const answers = {};
  /** @type {(name: string, work: () => string[]) => Promise<number>} */
  const answer = (name, work) => timed(() => Object.assign(answers, { [name]: work() }));
  const [us, plain, prepared] = await race(
    [
      async () => {
        const { matrices, ms } = JSON.parse(ours("build/relate.json"));
        answers.ours = matrices;
        return ms;
      },
      () => withGeos(usPlaces, (all) => answer("plain GEOS", () => geosRelate(all, pairs, false))),
      () => withGeos(usPlaces, (all) => answer("prepared GEOS", () => geosRelate(all, pairs, true))),
    ],
    3,
  );
  const relater = jstsRelater(usPlaces);
  const jsts = Math.min(
    ...(await race(
      [0, 1].map(() => () => answer("jsts", () => relater(pairs))),
      1,
    )),
  );
  for (const [peer, matrices] of Object.entries(answers))
    compare(usPlaces, pairs, answers.ours, peer, matrices);
  const geos = Math.min(plain, prepared);
  return [
    {
      work: `Prepare the valid US counties, states and nation, and relate ${figure(pairs.length)} pairs`,
      ours: `${duration(us)}, ${figure(geos / us)} times as fast`,
      beside: `geos-wasm ${duration(prepared)} prepared and ${duration(plain)} plain; jsts ${duration(jsts)}`,
      target: "twice as fast as geos-wasm",
      met: 2 * us <= geos,
    },
  ];
}
