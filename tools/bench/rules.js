// What rules and queries cost on the US counties, beside the same scene without them.

import assert from "node:assert/strict";
import { countySteps, step } from "./drag.js";
import { duration, figure, median, race, timed } from "./measure.js";
import { placesFile, statementsFile, withScene } from "./scene.js";
import { usHierarchy, usPlaces } from "./us.js";

/** @import { Scene } from "../../web/js/scene/scene.js" */
/** @import { Row } from "./measure.js" */

const join = "SELECT ?county ?state { ?county a :County ; geo:sfWithin ?state . ?state a :State }";

/** @type {(work: string, bare: number, ruled: number) => Row} */
const overhead = (work, bare, ruled) => ({
  work: `${work} with "must not overlap" and "must be within exactly one"`,
  ours: `${duration(ruled)}, ${figure(ruled / bare)} times as long`,
  beside: `without rules ${duration(bare)}`,
  target: "at most 1.5 times as long",
  met: ruled <= 1.5 * bare,
});

/** @type {(bare: Scene, ruled: Scene) => Promise<Row[]>} */
async function compare(bare, ruled) {
  const rules = await Promise.all([
    ruled.libraryRule("must-not-overlap", [{ class: "County" }]),
    ruled.libraryRule("within-exactly-one", [{ class: "County" }, { class: "State" }]),
  ]);
  const hierarchy = usHierarchy(usPlaces);
  const files = [placesFile(usPlaces), statementsFile(hierarchy)];
  const withRules = [...files, { name: "library.swsrl", data: rules.join("\n") }];
  const outlined = new Set(usPlaces.map(({ id }) => id));
  const expected = hierarchy.filter(([, , state]) => outlined.has(state)).map(([id, , state]) => [id, state]);

  // Each query is the first on its scene, so it pays for the indexes that it needs.
  const query = async () => {
    const start = performance.now();
    const { places = [] } = await bare.query(join);
    const time = performance.now() - start;
    assert.deepEqual(places.filter(([, state]) => outlined.has(state)).sort(), expected.sort());
    return time;
  };
  const [check, answer, ruledCheck] = await race(
    [
      () => timed(() => bare.load(files, { replace: true })),
      query,
      () => timed(() => ruled.load(withRules, { replace: true })),
    ],
    9,
  );
  assert.equal((await ruled.rules()).filter(({ on, stopped }) => on && !stopped).length, rules.length);

  // A query leaves facts behind that edits would have to keep up.
  await bare.load(files, { replace: true });
  /** @type {number[][]} */
  const [steps, ruledSteps] = [[], []];
  let raised = 0;
  for (const { outlines, torn } of [...countySteps(), ...countySteps(), ...countySteps()]) {
    steps.push(await step(bare, outlines));
    ruledSteps.push(await step(ruled, outlines));
    if (torn && (await ruled.summary()).errors > (await bare.summary()).errors) raised++;
  }
  assert.ok(raised > 0, "the rules never notice a torn border");
  return [
    overhead("A check of the US counties", check, ruledCheck),
    overhead("A drag step", median(steps), median(ruledSteps)),
    {
      work: `A county-within-state join in SPARQL, with ${figure(expected.length)} answers`,
      ours: duration(answer),
      beside: `the check ${duration(check)}`,
      target: "less than the check",
      met: answer < check,
    },
  ];
}

export const bench = () => withScene((bare) => withScene((ruled) => compare(bare, ruled)));
