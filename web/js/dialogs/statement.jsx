import { useState } from "preact/hooks";
import { Button, Choice, Dialog, Form, Problem, TextField } from "../ui/controls.jsx";
import { useAnswer, useBench } from "../ui/hooks.js";
import { PlacePicker } from "../ui/place-picker.jsx";

/** @typedef {{id?: string, name: string}} Named A place that was picked, or just a name that was typed. */

/** The everyday words of the vocabulary, as the options of a list. @returns {[string, string][]} */
export function usePlainWords() {
  const { scene } = useBench();
  const { value: words = [] } = useAnswer(() => scene.words(), null);
  const plain = words.filter(({ word }) => /^[a-z]/.test(word) && !/^(sf|eh|rcc8)/.test(word));
  return plain.map(({ word, phrase }) => [word, word === "crosses" ? word : phrase]);
}

/** @param {{subject?: Named, object?: Named}} props */
export function StatementDialog(props) {
  const bench = useBench();
  const [subject, setSubject] = useState(props.subject ?? { name: "" });
  const [object, setObject] = useState(props.object ?? { name: "" });
  const [word, setWord] = useState("within");
  const [custom, setCustom] = useState("");
  const [error, setError] = useState(/** @type {unknown} */ (undefined));
  const words = usePlainWords();

  function add() {
    const claim = {
      subject: subject.id ?? subject.name.trim(),
      relation: word || custom,
      object: object.id ?? object.name.trim(),
    };
    bench
      .change("Add a statement", [{ op: "addStatement", ...claim }])
      .then(() => bench.closeDialog(), setError);
  }

  return (
    <Dialog title="State a relation">
      <Form onSubmit={add}>
        <PlacePicker
          required
          label="This place"
          text={subject.name}
          onInput={(name) => setSubject({ name })}
          onPick={setSubject}
        />
        <Choice
          label="Relation"
          value={word}
          options={[...words, ["", "something else…"]]}
          onChange={setWord}
        />
        {word === "" && (
          <TextField
            required
            label="In symbols"
            placeholder="EC|PO, not DC, sfWithin"
            value={custom}
            onInput={setCustom}
          />
        )}
        <PlacePicker
          required
          label="That place"
          text={object.name}
          onInput={(name) => setObject({ name })}
          onPick={setObject}
        />
        <small>A new name makes a place without an outline.</small>
        <Problem error={error} />
        <div class="row end">
          <Button submit kind="primary">
            Add the statement
          </Button>
        </div>
      </Form>
    </Dialog>
  );
}
