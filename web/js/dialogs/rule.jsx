// Two ways to get a rule without typing it.

import { useState } from "preact/hooks";
import { Button, Choice, Dialog, Form, Problem } from "../ui/controls.jsx";
import { ruleName } from "../ui/format.js";
import { useAnswer, useBench } from "../ui/hooks.js";
import { usePlainWords } from "./statement.jsx";

/** @import { ComponentChildren } from "preact" */
/** @import { Selection } from "../scene/types.js" */

/** The rule file that the page adds to. */
export const OWN_RULES = "rules.swsrl";

/** @param {{title: string, text?: string, error?: Error, children: ComponentChildren}} props `text` is the rule so far. */
function RuleDialog({ title, text, error, children }) {
  const bench = useBench();
  const [failure, setFailure] = useState(/** @type {unknown} */ (undefined));

  async function add() {
    /** @param {string} [before] */
    const appended = (before = "") => `${before.trimEnd()}\n\n${text?.trim()}\n`.trimStart();
    const own = (await bench.scene.ruleFiles()).find(({ name }) => name === OWN_RULES);
    await bench.change("Add a rule", [{ op: "setRules", name: OWN_RULES, text: appended(own?.text) }]);
    const draft = bench.ruleDrafts.value.get(OWN_RULES);
    if (draft !== undefined)
      bench.ruleDrafts.value = new Map(bench.ruleDrafts.value).set(OWN_RULES, appended(draft));
    bench.closeDialog();
  }

  return (
    <Dialog title={title}>
      <Form onSubmit={() => add().catch(setFailure)}>
        {children}
        {text && <pre>{text.trim()}</pre>}
        <Problem error={error ?? failure} />
        <div class="row end">
          <Button submit kind="primary" disabled={!text}>
            Add the rule
          </Button>
        </div>
      </Form>
    </Dialog>
  );
}

export function LibraryDialog() {
  const { scene, layers } = useBench();
  const { value: [library = [], vocabulary] = [] } = useAnswer(
    () => Promise.all([scene.ruleLibrary(), scene.vocabulary()]),
    null,
  );
  const [name, setName] = useState("");
  const [chosen, setChosen] = useState(/** @type {Record<number, string>} */ ({}));
  const template = library.find((candidate) => candidate.name === name) ?? library[0];
  /** @type {[string, string][]} */
  const options = [
    ...(vocabulary?.classes ?? []).map((name) => option({ class: name }, `Class ${name}`)),
    ...layers.value
      .filter(({ places }) => places > 0)
      .map(({ name }) => option({ layer: name }, `Layer ${name}`)),
  ];
  const picks =
    options.length === 0
      ? []
      : (template?.parameters.map((_, i) => chosen[i] ?? options[i % options.length][0]) ?? []);
  const ask = async () =>
    picks.length > 0
      ? scene.libraryRule(
          template.name,
          picks.map((pick) => JSON.parse(pick)),
        )
      : undefined;
  const { value: text, error } = useAnswer(ask, [template?.name, picks], { keep: true });
  return (
    <RuleDialog title="A rule from the library" text={text} error={error}>
      <Choice
        label="Rule"
        value={template?.name ?? ""}
        options={library.map(({ name, title }) => [name, title])}
        onChange={setName}
      />
      <p class="muted">
        {vocabulary && options.length === 0 ? "Load or draw some places first." : template?.description}
      </p>
      {picks.map((pick, i) => (
        <Choice
          key={i}
          label={template.parameters[i].replace(/^./, (letter) => letter.toUpperCase())}
          value={pick}
          options={options}
          onChange={(pick) => setChosen({ ...chosen, [i]: pick })}
        />
      ))}
    </RuleDialog>
  );
}

/** @type {(selection: Selection, text: string) => [string, string]} */
const option = (selection, text) => [JSON.stringify(selection), text];

/** Each shape of rule, given two classes and a relation. @type {Record<string, [string, (a: string, relation: string, b: string, phrase: string) => string]>} */
const shapes = {
  never: [
    "never",
    (a, relation, b, phrase) =>
      `${a}(?a), ${b}(?b), ${relation}(?a, ?b), ?a != ?b\n  -> error(?a, ?b, "{?a} ${phrase} {?b}")`,
  ],
  always: [
    "always",
    (a, relation, b, phrase) =>
      `${a}(?a), NOT (${b}(?b), ${relation}(?a, ?b), ?a != ?b)\n  -> error(?a, ${JSON.stringify(`{?a} ${phrase} no ${b.replaceAll("`", "")}`)})`,
  ],
};

export function BuildRuleDialog() {
  const { scene } = useBench();
  const { value: [vocabulary, rules = []] = [] } = useAnswer(
    () => Promise.all([scene.vocabulary(), scene.rules()]),
    null,
  );
  const words = usePlainWords();
  const [form, setForm] = useState({ first: "", shape: "never", word: "overlaps", second: "" });
  const classes = vocabulary?.classes ?? [];
  const [first, second] = [form.first || classes[0], form.second || classes[0]];
  const stem = `${first} ${form.shape} ${form.word} ${second}`.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, "_");
  let label = stem;
  for (let n = 2; rules.some((rule) => rule.label === label); n++) label = `${stem}_${n}`;
  const phrase = words.find(([word]) => word === form.word)?.[1] ?? form.word;
  const text =
    first && `${label}:\n  ${shapes[form.shape][1](ruleName(first), form.word, ruleName(second), phrase)}`;
  const options = classes.map((name) => /** @type {const} */ ([name, name]));
  return (
    <RuleDialog title="Build a rule" text={text}>
      {vocabulary && classes.length === 0 && (
        <p class="muted">
          Rules speak of classes. Give some places a class first, with the pencil on a place’s card.
        </p>
      )}
      <div class="fields">
        <Choice
          label="A place of the class"
          value={first}
          options={options}
          onChange={(first) => setForm({ ...form, first })}
        />
        <Choice
          label="How often"
          value={form.shape}
          options={Object.entries(shapes).map(([key, [text]]) => [key, text])}
          onChange={(shape) => setForm({ ...form, shape })}
        />
        <Choice
          label="Relation"
          value={form.word}
          options={words}
          onChange={(word) => setForm({ ...form, word })}
        />
        <Choice
          label="Another of the class"
          value={second}
          options={options}
          onChange={(second) => setForm({ ...form, second })}
        />
      </div>
    </RuleDialog>
  );
}
