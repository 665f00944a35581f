import { ruleName } from "../ui/format.js";
import { KEYWORDS } from "./highlighting.js";

/** @import { Completion, CompletionSource } from "@codemirror/autocomplete" */
/** @import { Scene } from "../scene/index.js" */
/** @import { Vocabulary } from "../scene/types.js" */

/**
 * Offers the scene's classes, properties and relations, the language's own words, and the variables in use.
 * @type {(language: "rules" | "query", scene: Scene) => CompletionSource}
 */
export const completions = (language, scene) => async (context) => {
  const word = context.matchBefore(/(\?|[\p{L}\p{N}_]*:)?[\p{L}\p{N}_]*/u);
  const line = context.state.doc.lineAt(context.pos);
  const inProse = /^([^"#]|"[^"]*")*(#.*|"[^"]*)$/.test(line.text.slice(0, context.pos - line.from));
  if (!word || inProse || (!context.explicit && (word.text === "" || /^\d|.:$/.test(word.text)))) return null;
  if (word.text.startsWith("?")) {
    const variables = new Set(context.state.doc.toString().match(/\?[\p{L}\p{N}_]+/gu));
    variables.delete(word.text);
    return { from: word.from, options: [...variables].map((label) => ({ label })) };
  }
  const options = optionsFor(language, await scene.vocabulary());
  return { from: word.from, options, validFor: /^[\p{L}\p{N}_:]*$/u };
};

/** @type {(language: "rules" | "query", vocabulary: Vocabulary) => Completion[]} */
function optionsFor(language, { classes, properties, relations, builtins, functions }) {
  const spell = language === "rules" ? ruleName : queryName;
  /** @type {(names: string[], detail: string, boost: number) => Completion[]} */
  const named = (names, detail, boost) => names.map((name) => ({ label: spell(name), detail, boost }));
  return [
    ...named(classes, "class", 3),
    ...named(relations, "relation", 2),
    ...named(properties, "property", 1),
    ...KEYWORDS[language].map((label) => ({ label })),
    ...(language === "rules"
      ? builtins.map(({ name, signature, description }) => ({
          label: name,
          detail: signature.replace(name, ""),
          info: description,
        }))
      : functions.map((label) => ({ label, detail: "function" }))),
  ];
}

/** A name as SPARQL writes it. One that has a prefix or angle brackets is ready as it is. @param {string} name */
const queryName = (name) =>
  /^(<.*>|\w+:[\w-]+)$/.test(name) ? name : `:${name.replace(/[^\p{L}\p{N}_]/gu, "_")}`;
