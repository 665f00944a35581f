// Whether a step's goal is met. The reasoner decides: a lesson holds no answers of its own.

import { BASES, canonical } from "../ui/relations.js";
import { joined } from "./format.js";

/** @import { Scene } from "../scene/index.js" */
/** @import { QueryResult } from "../scene/types.js" */
/** @import { Amount, Goal } from "./format.js" */
/** @typedef {{chosen?: string[], result?: QueryResult}} Attempt What the learner has handed in. */

const calculusOf = /** @type {const} */ ({ topology: "RCC-8", direction: "CSD-9", size: "size" });

/** The relations among which a question is to be answered. @param {NonNullable<Goal["choose"]>} question */
export const choicesFor = (question) =>
  BASES["compose" in question ? question.compose[0] : calculusOf[question.aspect ?? "topology"]];

/** @type {(scene: Scene, goal: Goal, attempt: Attempt) => Promise<boolean>} */
export async function isMet(scene, goal, { chosen, result }) {
  const summary = await scene.summary();
  const counts = /** @type {const} */ (["errors", "statements", "places", "tolerance"]);
  return (
    counts.every((count) => isWithin(summary[count], goal[count])) &&
    (!goal.relation || (await holds(scene, goal.relation))) &&
    (!goal.ask || (await scene.query(joined(goal.ask))).boolean === true) &&
    (!goal.answers ||
      (result !== undefined && rowsOf(result) === rowsOf(await scene.query(joined(goal.answers))))) &&
    (!goal.choose ||
      (chosen !== undefined && canonical(chosen.join("|")) === canonical(await possible(scene, goal.choose))))
  );
}

/** @type {(value: number, amount: Amount | undefined) => boolean} */
function isWithin(value, amount = value) {
  const [least, most = least] = [amount].flat();
  return least <= value && value <= most;
}

/** The places in each row, whatever the columns are called and in whatever order. @param {QueryResult} result */
function rowsOf({ results }) {
  const rows = results?.bindings.map((row) =>
    JSON.stringify(
      Object.values(row)
        .map(({ value }) => value)
        .sort(),
    ),
  );
  return [...new Set(rows)].sort().join();
}

/** @type {(scene: Scene, claim: [string, string, string]) => Promise<boolean>} */
async function holds(scene, [subject, relation, object]) {
  const [[pair], words] = await Promise.all([scene.pairs([[subject, object]]), scene.words()]);
  const allowed = (words.find(({ word }) => word === relation)?.relation ?? relation).split("|");
  return [pair.reading ?? pair.topology, pair.direction, pair.size].some((known) =>
    known.split("|").every((base) => allowed.includes(base)),
  );
}

/** @type {(scene: Scene, question: NonNullable<Goal["choose"]>) => Promise<string>} */
async function possible(scene, question) {
  if ("compose" in question) return (await scene.compose(...question.compose)).relation;
  const [pair] = await scene.pairs([question.pair]);
  return pair[question.aspect ?? "topology"];
}
