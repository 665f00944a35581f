// How relations are shown. What they mean is the reasoner's business.

/** @import { Calculus, Fact } from "../scene/types.js" */

/** The base relations of each calculus, in the order in which tables list them. @type {Record<Calculus, string[]>} */
export const BASES = {
  "RCC-8": ["DC", "EC", "PO", "TPP", "NTPP", "TPPi", "NTPPi", "EQ"],
  "RCC-5": ["DR", "PO", "PP", "PPi", "EQ"],
  "CSD-9": ["N", "NE", "E", "SE", "S", "SW", "W", "NW", "SAME"],
  size: ["smallerThan", "sameSizeAs", "largerThan"],
};

/** A relation's members in a fixed order, for comparing. @param {string} relation */
export const canonical = (relation) => relation.split("|").sort().join("|");

const shortNames = new Map(
  Object.entries({
    P: "TPP|NTPP|EQ",
    Pi: "TPPi|NTPPi|EQ",
    PP: "TPP|NTPP",
    PPi: "TPPi|NTPPi",
    DR: "DC|EC",
    smaller: "smallerThan",
    larger: "largerThan",
    "same size": "sameSizeAs",
    O: "PO|TPP|NTPP|TPPi|NTPPi|EQ",
    C: "EC|PO|TPP|NTPP|TPPi|NTPPi|EQ",
  }).map(([name, relation]) => [canonical(relation), name]),
);

/** A relation in a few letters. @param {string} relation */
export function badgeText(relation) {
  const members = relation.split("|");
  const short = shortNames.get(canonical(relation));
  if (short || members.length <= 2) return short ?? (relation || "∅");
  const all = Object.values(BASES).find((bases) => members.every((member) => bases.includes(member))) ?? [];
  const missing = all.filter((base) => !members.includes(base));
  if (missing.length === 0) return "?";
  const opposite = missing.length === 1 ? missing[0] : shortNames.get(canonical(missing.join("|")));
  return opposite
    ? `not ${opposite}`
    : members.length === 3
      ? relation
      : `${members.length} of ${all.length}`;
}

/** Whether a relation reads the same from either end, and so needs no arrow. @param {string} relation */
export const isMutual = (relation) =>
  /^(O|C|(not )?((DC|EC|PO|EQ|DR|SAME|same size)\|?)+)$/.test(badgeText(relation));

/** Whether a fact makes a place part of the other. @type {(fact: Fact, id: string) => boolean} */
export const makesPart = ({ subject, relation }, id) =>
  (subject === id ? /^((N?TPP|PP|EQ)\|?)+$/ : /^((N?TPPi|PPi|EQ)\|?)+$/).test(relation);

/** An inference that leaves much open is listed, but not worth a line. @param {Fact} fact */
export const isTelling = ({ source, relation }) => source !== "inferred" || relation.split("|").length <= 3;

/** One fact for each pair of places: a disputed one if there is one, or else the first. @param {Fact[]} facts */
export function strongest(facts) {
  /** @type {Map<string, Fact>} */
  const byPair = new Map();
  for (const fact of facts) {
    const key = JSON.stringify([fact.subject, fact.object].sort());
    const other = byPair.get(key);
    if (!other || (fact.disputed && !other.disputed)) byPair.set(key, fact);
  }
  return [...byPair.values()];
}
