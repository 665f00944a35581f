// What every benchmark uses: timing, and the rows of the table.

import { execFileSync } from "node:child_process";

/**
 * @typedef {object} Row
 * @property {string} work
 * @property {string} ours
 * @property {string} [beside]
 * @property {string} [target]
 * @property {boolean} [met] Whether the target holds.
 */

/** Returns the milliseconds that some work takes. @param {() => unknown} work */
export async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** @type {(values: number[], share: number) => number} */
export const percentile = (values, share) =>
  values.toSorted((a, b) => a - b)[Math.max(0, Math.ceil(share * values.length) - 1)];

/** @param {number[]} values */
export const median = (values) => percentile(values, 0.5);

/** @param {number} x */
export const figure = (x) =>
  x.toLocaleString("en", x < 100 ? { maximumSignificantDigits: 2 } : { maximumFractionDigits: 0 });

/** @param {number} ms */
export const duration = (ms) => (ms < 1000 ? `${figure(ms)} ms` : `${figure(ms / 1000)} s`);

/**
 * Runs some contenders in turn, several times over, so that a busy machine slows them alike.
 * @param {(() => Promise<number>)[]} contenders Each returns its milliseconds.
 * @returns {Promise<number[]>} The median of each.
 */
export async function race(contenders, rounds = 5) {
  /** @type {number[][]} */
  const times = contenders.map(() => []);
  for (let round = 0; round < rounds; round++) {
    for (const [i, run] of contenders.entries()) times[i].push(await run());
  }
  return times.map(median);
}

/**
 * Calls a module's function in a new process, where no code is optimised yet and no memory is used.
 * @type {(module: string, name: string, ...args: unknown[]) => any}
 */
export function inNewProcess(module, name, ...args) {
  const call = `(await import(${JSON.stringify(module)})).${name}(...${JSON.stringify(args)})`;
  const script = `console.log(JSON.stringify(await ${call}))`;
  return JSON.parse(
    execFileSync(process.execPath, ["--input-type=module", "--eval", script], { encoding: "utf8" }),
  );
}
