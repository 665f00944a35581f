import { useState } from "preact/hooks";
import { Editor, Mistakes } from "../editor/editor.jsx";
import { Button, Choice, Problem } from "../ui/controls.jsx";
import { useBench } from "../ui/hooks.js";
import { set } from "../workbench/workbench.js";
import { Answers } from "./answers.jsx";

/** @import { Diagnostic, QueryOptions } from "../scene/types.js" */

const EXAMPLE = `# For example:
SELECT ?park WHERE {
  ?park a :Park ; :contains ?lake .
  ?lake a :Lake .
}`;

/** @type {Record<string, [string, QueryOptions]>} */
const modes = {
  certain: ["Certain answers", {}],
  possible: ["Possible answers", { possible: true }],
  stated: ["Only what is stated", { stated: true }],
};

export function QueryPanel() {
  const bench = useBench();
  const { scene, queryText } = bench;
  const answer = bench.answer.value;
  const [mode, setMode] = useState(Object.keys(answer?.options ?? {})[0] ?? "certain");
  const [diagnostics, setDiagnostics] = useState(/** @type {Diagnostic[]} */ ([]));
  const [error, setError] = useState(/** @type {unknown} */ (undefined));

  /** @param {string} query */
  async function check(query) {
    const found = query.trim() ? await scene.checkQuery(query) : [];
    setDiagnostics(found);
    return found;
  }

  /** @param {string} chosen */
  async function run(chosen) {
    const [query, options, revision] = [queryText.peek(), modes[chosen][1], bench.revision.peek()];
    setError(undefined);
    try {
      if (!query.trim() || (await check(query)).some(({ severity }) => severity === "error")) return;
      const result = await bench.perform("Running the query", (call) =>
        scene.query(query, { ...call, ...options }),
      );
      const last = bench.answer.peek();
      const previous = last?.query === query ? last.previous : last?.query;
      bench.answer.value = { query, previous, options, result, revision };
    } catch (cause) {
      if (!(cause instanceof DOMException)) setError(cause);
    }
  }

  return (
    <div class="scroll stack padded">
      <Editor
        language="query"
        label="Query"
        placeholder={EXAMPLE}
        text={queryText.value}
        onInput={set(queryText)}
        onSubmit={() => run(mode)}
        check={check}
      />
      <div class="row spread">
        <Button kind="primary" disabled={!queryText.value.trim()} onClick={() => run(mode)}>
          Run
        </Button>
        <Choice
          bare
          label="Which answers"
          value={mode}
          options={Object.entries(modes).map(([key, [text]]) => [key, text])}
          onChange={(chosen) => {
            setMode(chosen);
            if (answer) run(chosen);
          }}
        />
      </div>
      <Mistakes diagnostics={diagnostics} />
      <Problem error={error} />
      {answer ? (
        <Answers key={answer} answer={answer} />
      ) : (
        <p class="muted">
          Ask in SPARQL. Write a class, a relation or a place’s id after a colon, and Ctrl Space to see which
          there are. The answers light up on the map.
        </p>
      )}
    </div>
  );
}
