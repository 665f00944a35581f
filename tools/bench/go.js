// Runs the parts of the benchmark that are written in Go.

import { execFileSync } from "node:child_process";
import { join } from "node:path";

/** @type {(args: string[], env?: Record<string, string>) => string} */
export const go = (args, env) =>
  execFileSync("go", args, {
    env: { ...process.env, ...env },
    encoding: "utf8",
    maxBuffer: 1 << 30,
    stdio: "pipe",
  });

const forWasm = { GOOS: "js", GOARCH: "wasm" };

/**
 * Builds with a `go` command, and returns a function that runs the result in WebAssembly.
 * @param {string[]} command
 * @param {string} path Of the package.
 * @returns {(...args: string[]) => string}
 */
export function inWasm(command, path) {
  const module = join(process.cwd(), "build", `${path.replaceAll(/\W/g, "")}.wasm`);
  go([...command, "-o", module, path], forWasm);
  const runner = join(go(["env", "GOROOT"]).trim(), "lib/wasm/wasm_exec_node.js");
  // The runner has room for only a few kilobytes of environment.
  return (...args) =>
    execFileSync(process.execPath, ["--stack-size=8192", runner, module, ...args], {
      env: {},
      encoding: "utf8",
      maxBuffer: 1 << 30,
    });
}

/**
 * Runs Go benchmarks, by default once each. One that skips, for want of the outside data, is left out.
 * @param {string} path Of the package.
 * @param {string} name
 * @param {"native" | "wasm"} where
 * @returns {{name: string, ms: number, metrics: Record<string, number>}[]}
 */
export function goBenchmarks(path, name, where, time = "1x") {
  const flags = [
    "-test.run=^$",
    `-test.bench=^Benchmark${name}$`,
    `-test.benchtime=${time}`,
    "-test.timeout=30m",
  ];
  const output = where === "wasm" ? inWasm(["test", "-c"], path)(...flags) : go(["test", path, ...flags]);
  return [...output.matchAll(/^Benchmark(\S+?)(?:-\d+)?\s+\d+\s+([\d.]+) ns\/op(.*)/gm)].map(
    ([, name, ns, rest]) => ({
      name,
      ms: Number(ns) / 1e6,
      metrics: Object.fromEntries(
        [...rest.matchAll(/(\S+) (\S+)/g)].map(([, value, unit]) => [unit, Number(value)]),
      ),
    }),
  );
}
