// The lesson file, which docs/lessons.md describes for teachers.

/** @import { Calculus, SceneFile } from "../scene/types.js" */
/** @import { Panel, View } from "../workbench/workbench.js" */

/**
 * @typedef {string | string[]} Lines A text, or its lines.
 * @typedef {number | [least: number, most: number]} Amount
 * @typedef {{pair: [string, string], aspect?: "topology" | "direction" | "size"}} Question
 *
 * @typedef {object} Goal Every part that is given must be met.
 * @property {[subject: string, relation: string, object: string]} [relation]
 * @property {Amount} [errors]
 * @property {Amount} [statements]
 * @property {Amount} [places]
 * @property {Amount} [tolerance]
 * @property {Lines} [ask]
 * @property {Lines} [answers]
 * @property {Question | {compose: [Calculus, string, string]}} [choose]
 *
 * @typedef {object} Step
 * @property {Lines} [text]
 * @property {string} task
 * @property {Goal} goal
 * @property {string} [hint]
 * @property {string} [done]
 * @property {View} [view]
 * @property {Panel} [panel]
 * @property {"select" | "move"} [tool]
 * @property {string} [select]
 * @property {Lines} [query]
 *
 * @typedef {object} Lesson
 * @property {number} lesson The version of the format.
 * @property {string} title
 * @property {string} [summary]
 * @property {string} [crs]
 * @property {number} [tolerance]
 * @property {Record<string, Lines | object>} files
 * @property {Lines} [rules]
 * @property {Step[]} steps
 */

/** @param {Lines} lines */
export const joined = (lines) => [lines].flat().join("\n");

/** @type {(lesson: Lesson) => SceneFile[]} */
export const filesOf = ({ files, crs = "EPSG:27700" }) =>
  Object.entries(files).map(([name, content]) => ({
    name,
    data: isLines(content) ? joined(content) : JSON.stringify(content),
    options: { crs },
  }));

/** @typedef {[expected: string, test: (value: any) => boolean]} Kind */

/** @type {(value: unknown) => value is Lines} */
const isLines = (value) => [value].flat().every((line) => typeof line === "string");
/** @param {unknown} value */
const isObject = (value) => typeof value === "object" && value !== null && !Array.isArray(value);
/** @type {(value: unknown, count: number, type: string) => boolean} */
const isTuple = (value, count, type) =>
  Array.isArray(value) && value.length === count && value.every((item) => typeof item === type);
/** @type {(...words: string[]) => Kind} */
const oneOf = (...words) => [`one of ${words.join(", ")}`, (value) => words.includes(value)];

/** @type {Kind} */ const text = ["a text", (value) => typeof value === "string"];
/** @type {Kind} */ const lines = ["a text or a list of lines", isLines];
/** @type {Kind} */ const object = ["an object", isObject];
/** @type {Kind} */ const triple = ["a list of three texts", (value) => isTuple(value, 3, "string")];
/** @type {Kind} */ const amount = [
  "a number or [least, most]",
  (value) => typeof value === "number" || isTuple(value, 2, "number"),
];

/** @type {Record<string, Record<string, Kind>>} */
const fields = {
  lesson: {
    lesson: ["1, the version of the format", (value) => value === 1],
    title: text,
    summary: text,
    crs: text,
    tolerance: ["a number of metres", (value) => typeof value === "number" && value >= 0],
    files: object,
    rules: lines,
    steps: ["a list of steps", (value) => Array.isArray(value) && value.length > 0],
  },
  step: {
    text: lines,
    task: text,
    goal: ["an object with something to meet", (value) => isObject(value) && Object.keys(value).length > 0],
    hint: text,
    done: text,
    view: oneOf("map", "graph", "matrix", "composition"),
    panel: oneOf("findings", "data", "rules", "query"),
    tool: oneOf("select", "move"),
    select: text,
    query: lines,
  },
  goal: {
    relation: triple,
    errors: amount,
    statements: amount,
    places: amount,
    tolerance: amount,
    ask: lines,
    answers: lines,
    choose: object,
  },
  choose: {
    pair: ["a list of two places", (value) => isTuple(value, 2, "string")],
    aspect: oneOf("topology", "direction", "size"),
    compose: [
      "a calculus and two relations",
      (value) => isTuple(value, 3, "string") && /^(RCC-[58]|CSD-9|size)$/.test(value[0]),
    ],
  },
};

/** @type {(value: any, kinds: Record<string, Kind>, required: string[], where: string) => void} */
function check(value, kinds, required, where) {
  if (!isObject(value)) throw new Error(`${where} must be an object`);
  for (const key of new Set([...required, ...Object.keys(value)])) {
    if (!Object.hasOwn(kinds, key))
      throw new Error(`${where} has an unknown field “${key}”: choose from ${Object.keys(kinds).join(", ")}`);
    if (!kinds[key][1](value[key])) throw new Error(`“${key}” of ${where} must be ${kinds[key][0]}`);
  }
}

/**
 * @param {string} source
 * @param {string} name Of the file, for errors.
 * @returns {Lesson}
 */
export function readLesson(source, name) {
  try {
    const lesson = JSON.parse(source);
    check(lesson, fields.lesson, ["lesson", "title", "files", "steps"], "the lesson");
    for (const [i, step] of lesson.steps.entries()) {
      const where = `step ${i + 1}`;
      check(step, fields.step, ["task", "goal"], where);
      check(step.goal, fields.goal, [], `the goal of ${where}`);
      const { choose } = step.goal;
      if (choose) check(choose, fields.choose, choose.compose ? [] : ["pair"], `the question of ${where}`);
    }
    return lesson;
  } catch (error) {
    throw new Error(`${name}: ${/** @type {Error} */ (error).message}`);
  }
}
