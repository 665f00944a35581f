// Finds the Chromium that tests and benchmarks drive. Run as a program, it installs one if need be.

import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";

const names = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];

/** @returns {string | undefined} $CHROMIUM, or else a browser on the PATH, or else Playwright's own. */
function findChromium() {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return (
    process.env.CHROMIUM ||
    [
      ...names.flatMap((name) => folders.map((folder) => join(folder, name))),
      "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
      chromium.executablePath(),
    ].find((path) => existsSync(path))
  );
}

/** Starts a headless Chromium that makes no requests of its own. @param {string[]} flags */
export function launchChromium(...flags) {
  const executablePath = findChromium();
  if (!executablePath) throw new Error("No Chromium found: run `node tools/chromium.js` to install one.");
  return chromium.launch({ executablePath, args: ["--disable-quic", ...flags] });
}

/** @type {(command: string, ...args: string[]) => boolean} */
const run = (command, ...args) =>
  spawnSync(command, args, { stdio: "inherit", env: { ...process.env, DEBIAN_FRONTEND: "noninteractive" } })
    .status === 0;

function install() {
  if (process.getuid?.() === 0 && existsSync("/etc/debian_version") && run("apt-get", "update", "-qq")) {
    run("apt-get", "install", "-y", "-qq", "--no-install-recommends", "chromium", "fonts-liberation");
  }
  if (!findChromium()) run("npx", "playwright-core", "install", "chromium");
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  if (!findChromium()) install();
  const path = findChromium();
  if (!path) {
    console.error(
      "The browser tests need Chromium or Chrome, and neither was found or could be installed.\n" +
        "Install one with your package manager, or set CHROMIUM to the path of its program.",
    );
    process.exit(1);
  }
  console.log(`Browser tests use ${path}`);
}
