import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFile } from "node:fs/promises";
import test from "node:test";
import { Scene } from "merestone";
import { examplesIn, root } from "../support/files.js";

test("the examples of the JavaScript API print what their comments say", async () => {
  const program = (await examplesIn("javascript.md", "js")).join("\n");
  const expected = [...program.matchAll(/\/\/ → (.*)/g)].map(([, line]) => line);
  const printed = execFileSync(process.execPath, ["--input-type=module"], {
    input: program,
    cwd: root,
    encoding: "utf8",
  });
  assert.ok(expected.length > 0);
  assert.deepEqual(printed.trim().split("\n"), expected);
});

test("every method of a scene is in the docs", async () => {
  const text = await readFile(`${root}docs/javascript.md`, "utf8");
  const methods = Object.getOwnPropertyNames(Scene.prototype).filter((name) => name !== "constructor");
  assert.deepEqual(
    methods.filter((name) => !new RegExp(`[\`.]${name}\\(`).test(text)),
    [],
  );
});
