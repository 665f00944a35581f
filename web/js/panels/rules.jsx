// The scene's rules: a tree to switch them in, and their text.

import { useState } from "preact/hooks";
import { BuildRuleDialog, LibraryDialog, OWN_RULES } from "../dialogs/rule.jsx";
import { Editor, Mistakes } from "../editor/editor.jsx";
import { Button, Choice, Empty, Segments } from "../ui/controls.jsx";
import { useAnswer, useBench } from "../ui/hooks.js";
import { RuleTree } from "./rule-tree.jsx";

/** @import { Diagnostic } from "../scene/types.js" */
/** @typedef {{file?: string, line?: number}} Cursor */

const EXAMPLE = `# For example:
dry: Road(?r), Lake(?l), intersects(?r, ?l)
  -> error(?r, ?l, "{?r} runs into {?l}")`;

export function RulesPanel() {
  const bench = useBench();
  const [cursor, setCursor] = useState(
    /** @type {Cursor | undefined} */ (bench.ruleDrafts.peek().size > 0 ? {} : undefined),
  );
  const { value: rules } = useAnswer(() => bench.scene.rules(), null, { live: true });
  const editable = !bench.readOnly.value;
  return (
    <div class="sheet">
      <div class="row spread wrap padded slim ruled">
        <Segments
          label="Rules as"
          value={cursor ? "text" : "tree"}
          options={[
            ["tree", "Tree"],
            ["text", "Text"],
          ]}
          onChange={(as) => setCursor(as === "text" ? {} : undefined)}
        />
        {editable && (
          <div class="row tight">
            <Button kind="quiet" icon="rules" onClick={() => bench.showDialog(<LibraryDialog />)}>
              Library
            </Button>
            <Button kind="quiet" icon="plus" onClick={() => bench.showDialog(<BuildRuleDialog />)}>
              Build a rule
            </Button>
          </div>
        )}
      </div>
      {cursor ? (
        <RuleText cursor={cursor} onMove={setCursor} />
      ) : rules?.length === 0 ? (
        <Empty icon="rules" title="No rules yet">
          <p>
            A rule says what must hold in your own data, such as “wards do not overlap”.
            {editable && " Take one from the library, build one, or write one under Text."}
          </p>
        </Empty>
      ) : (
        <RuleTree rules={rules ?? []} onEdit={setCursor} />
      )}
    </div>
  );
}

/** @param {{cursor: Cursor, onMove: (cursor: Cursor) => void}} props */
function RuleText({ cursor, onMove }) {
  const bench = useBench();
  const { scene, ruleDrafts } = bench;
  const { value: files } = useAnswer(() => scene.ruleFiles(), null);
  const [diagnostics, setDiagnostics] = useState(/** @type {Diagnostic[]} */ ([]));
  if (!files) return null;
  const names = [...new Set([...files.map(({ name }) => name), OWN_RULES])];
  const name = cursor.file ?? [...ruleDrafts.value.keys()][0] ?? names[0];
  const applied = files.find((file) => file.name === name)?.text ?? "";
  const text = ruleDrafts.value.get(name) ?? applied;

  /** @param {string} [typed] Without it, the draft is dropped. */
  function draft(typed) {
    const drafts = new Map(ruleDrafts.value);
    if (typed === undefined) drafts.delete(name);
    else drafts.set(name, typed);
    ruleDrafts.value = drafts;
  }

  /** @param {string} typed */
  async function check(typed) {
    const found = await scene.checkRules(name, typed);
    setDiagnostics(found);
    return found;
  }

  async function apply() {
    const typed = ruleDrafts.peek().get(name);
    if (
      typed === undefined ||
      (await bench.attempt(check(typed)))?.some(({ severity }) => severity === "error")
    )
      return;
    if (!(await bench.edit("Change the rules", [{ op: "setRules", name, text: typed }]))) return;
    // Once the applied text has been read back, or the editor would show the old one for a moment.
    await bench.attempt(scene.summary());
    if (ruleDrafts.peek().get(name) === typed) draft();
  }

  return (
    <div class="scroll stack padded">
      {names.length > 1 && (
        <Choice
          bare
          label="Rule file"
          value={name}
          options={names.map((file) => [file, file])}
          onChange={(file) => onMove({ file })}
        />
      )}
      <Editor
        key={name}
        language="rules"
        label="Rules"
        placeholder={EXAMPLE}
        text={text}
        line={cursor.line}
        readOnly={bench.readOnly.value}
        onInput={draft}
        onSubmit={apply}
        check={check}
      />
      {!bench.readOnly.value && (
        <div class="row">
          <Button kind="primary" disabled={text === applied} onClick={apply}>
            Apply
          </Button>
          <Button kind="quiet" disabled={text === applied} onClick={() => draft()}>
            Revert
          </Button>
          <small class="aside">
            {text === applied ? "Ctrl Space completes a name" : "Ctrl Enter applies"}
          </small>
        </div>
      )}
      <Mistakes diagnostics={diagnostics} />
    </div>
  );
}
