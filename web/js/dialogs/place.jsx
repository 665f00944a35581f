import { useState } from "preact/hooks";
import { Button, Dialog, Form, Problem, TextField } from "../ui/controls.jsx";
import { useBench } from "../ui/hooks.js";
import { IconButton } from "../ui/icon.jsx";

/** @import { Place } from "../scene/types.js" */
/** @typedef {{key: string, text: string, isText: boolean}} Row */

/** A property that was text stays text, even if it looks like a number. @param {Row} row */
function parsed({ text, isText }) {
  try {
    return isText ? text : JSON.parse(text);
  } catch {
    return text;
  }
}

/** @param {{place: Place}} props */
export function PlaceDialog({ place }) {
  const bench = useBench();
  const [name, setName] = useState(place.name);
  const [classes, setClasses] = useState(place.classes?.join(", ") ?? "");
  const [rows, setRows] = useState(
    Object.entries(place.properties ?? {}).map(([key, value]) =>
      typeof value === "string"
        ? { key, text: value, isText: true }
        : { key, text: JSON.stringify(value), isText: false },
    ),
  );
  const [error, setError] = useState(/** @type {unknown} */ (undefined));
  /** @type {(i: number, change: Partial<Row>) => void} */
  const update = (i, change) => setRows(rows.with(i, { ...rows[i], ...change }));

  function save() {
    const twice = rows.find(({ key }, i) => rows.findIndex((row) => row.key === key) < i);
    if (twice) return setError(`Two properties are called “${twice.key}”.`);
    const description = {
      name,
      classes:
        classes === place.classes?.join(", ")
          ? place.classes
          : classes.split(",").flatMap((text) => text.trim() || []),
      properties: Object.fromEntries(rows.map((row) => [row.key, parsed(row)])),
    };
    bench
      .change(`Edit ${place.name}`, [{ op: "updatePlace", id: place.id, ...description }])
      .then(() => bench.closeDialog(), setError);
  }

  return (
    <Dialog title="Edit the place">
      <Form onSubmit={save}>
        <TextField required label="Name" value={name} onInput={setName} />
        <TextField label="Classes, with commas between" value={classes} onInput={setClasses} />
        {rows.map(({ key, text }, i) => (
          <div key={i} class="row even">
            <TextField
              bare
              required
              label={`Name of property ${i + 1}`}
              placeholder="Property"
              value={key}
              onInput={(key) => update(i, { key })}
            />
            <TextField
              bare
              label={`Value of property ${i + 1}`}
              placeholder="Value"
              value={text}
              onInput={(text) => update(i, { text })}
            />
            <IconButton
              icon="close"
              label={`Remove property ${i + 1}`}
              onClick={() => setRows(rows.toSpliced(i, 1))}
            />
          </div>
        ))}
        <Problem error={error} />
        <div class="row spread">
          <Button icon="plus" onClick={() => setRows([...rows, { key: "", text: "", isText: false }])}>
            Add a property
          </Button>
          <Button submit kind="primary">
            Save
          </Button>
        </div>
      </Form>
    </Dialog>
  );
}
