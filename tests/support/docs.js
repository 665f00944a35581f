import { readFile } from "node:fs/promises";
import { root } from "./scenes.js";

/** The fenced blocks of one language in a page of the docs. */
export async function examplesIn(page, language) {
  const text = await readFile(`${root}docs/${page}`, "utf8");
  return [...text.matchAll(new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\``, "gms"))].map(([, code]) => code);
}

export const exampleIn = async (page, language) => (await examplesIn(page, language))[0];
