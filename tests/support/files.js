// Where tests find the checkout, its docs and the outside data, and where they may write.

import { existsSync } from "node:fs";
import { mkdtemp, readFile, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../../", import.meta.url));

/** A file of the outside data. Give `needsShared` as the options of a test that reads one. */
export const shared = (path) => `${root}../shared/data/${path}`;
export const needsShared = { skip: !existsSync(shared("")) && "the outside test data (../shared) is absent" };

/** An empty folder outside the checkout, for as long as a test lasts. */
export async function scratch(t) {
  const folder = await mkdtemp(join(tmpdir(), "merestone-"));
  t.after(() => rm(folder, { recursive: true }));
  return folder;
}

/** The fenced blocks of one language in a page of the docs. */
export async function examplesIn(page, language) {
  const text = await readFile(`${root}docs/${page}`, "utf8");
  return [...text.matchAll(new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\``, "gms"))].map(([, code]) => code);
}

export const exampleIn = async (page, language) => (await examplesIn(page, language))[0];
