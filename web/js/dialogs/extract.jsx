import { useState } from "preact/hooks";
import { Button, Check, Dialog, Form, Problem, TextField } from "../ui/controls.jsx";
import { plural } from "../ui/format.js";
import { useAnswer, useBench } from "../ui/hooks.js";
import { PlacePicker } from "../ui/place-picker.jsx";

/** @import { Extracted } from "../scene/types.js" */
/** @import { Named } from "./statement.jsx" */

/** @param {Extracted} statement */
const keyOf = ({ subject, relation, object }) => JSON.stringify([subject, relation, object]);

/** Finds statements in pasted text, for the user to review. */
export function ExtractDialog() {
  const bench = useBench();
  const [text, setText] = useState("");
  const [about, setAbout] = useState(/** @type {Named} */ ({ name: "" }));
  const [refused, setRefused] = useState(/** @type {string[]} */ ([]));
  const [failure, setFailure] = useState(/** @type {unknown} */ (undefined));
  const subject = about.id ?? about.name.trim();
  const { value: found = [], error } = useAnswer(
    async () => (text.trim() ? bench.scene.extract(text, subject) : []),
    [text, subject],
    { keep: true },
  );
  const chosen = found.filter((statement) => !refused.includes(keyOf(statement)));
  const quotes = [...new Set(found.map(({ quote }) => quote))];

  function add() {
    const edits = chosen.map(
      ({ subject, relation, object, quote }) =>
        /** @type {const} */ ({ op: "addStatement", subject, relation, object, quote }),
    );
    bench.change("Add statements from text", edits).then(() => bench.closeDialog(), setFailure);
  }

  return (
    <Dialog wide title="Statements from text">
      <Form class="stack shrink" onSubmit={add}>
        <TextField
          required
          rows={5}
          label="Prose, or a 3 × 3 table of neighbours"
          placeholder="Millbrook lies within Eastvale. It is bounded by Oakley to the north and Fenwick to the south-east."
          value={text}
          onInput={setText}
        />
        <PlacePicker
          label="The place that “it” means, if the text does not say"
          text={about.name}
          onInput={(name) => setAbout({ name })}
          onPick={setAbout}
        />
        <Problem error={error ?? failure} />
        <div class="scroll stack">
          {text.trim() && found.length === 0 && !error && (
            <p class="muted">
              No statement found. Look for phrases such as “lies within”, “consists of”, “is bounded by” or
              “north of”.
            </p>
          )}
          {quotes.map((quote) => (
            <div key={quote} class="card stack tight">
              <q>{quote}</q>
              {found
                .filter((statement) => statement.quote === quote)
                .map((statement) => {
                  const key = keyOf(statement);
                  return (
                    <Check
                      key={key}
                      checked={!refused.includes(key)}
                      onChange={(on) =>
                        setRefused(on ? refused.filter((other) => other !== key) : [...refused, key])
                      }
                    >
                      {statement.text}
                    </Check>
                  );
                })}
            </div>
          ))}
        </div>
        <div class="row end">
          <Button
            submit
            kind="primary"
            disabled={chosen.length === 0}
          >{`Add ${plural(chosen.length, "statement")}`}</Button>
        </div>
      </Form>
    </Dialog>
  );
}
