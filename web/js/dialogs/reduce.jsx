import { Button, Dialog, Problem } from "../ui/controls.jsx";
import { FactText } from "../ui/facts.jsx";
import { plural } from "../ui/format.js";
import { useAnswer, useBench } from "../ui/hooks.js";
import { LongList } from "../ui/long-list.jsx";

/** @import { Fact } from "../scene/types.js" */

export function ReduceDialog() {
  const bench = useBench();
  const { value, error } = useAnswer((signal) => bench.scene.reduce({ signal }), null);

  /** @param {Fact[]} facts */
  function remove(facts) {
    bench.closeDialog();
    const edits = facts.map(
      ({ statement = 0 }) => /** @type {const} */ ({ op: "removeStatement", statement }),
    );
    bench.edit("Remove redundant statements", edits, `Removed ${plural(edits.length, "statement")}.`);
  }

  return (
    <Dialog title="Redundant statements">
      <Problem error={error} />
      {!value && !error && <p class="muted">Working out what follows from the rest…</p>}
      {value && (
        <>
          <p>
            {value.redundant.length === 0
              ? "No statement follows from the others."
              : "These follow from the rest, so nothing is lost without them."}
          </p>
          <div class="scroll" tabIndex={value.redundant.length > 0 ? 0 : undefined}>
            <LongList
              items={value.redundant}
              row={(fact) => (
                <li key={fact.statement} class="spaced">
                  <FactText fact={fact} />
                </li>
              )}
            />
          </div>
          <small>{`Of the pairs of places, ${value.estimated ? "about " : ""}${value.definite.toLocaleString("en")} have a definite relation, ${value.narrowed.toLocaleString("en")} are narrowed down and ${value.unknown.toLocaleString("en")} are unknown.`}</small>
          {value.redundant.length > 0 && (
            <div class="row end">
              <Button
                kind="primary"
                onClick={() => remove(value.redundant)}
              >{`Remove ${plural(value.redundant.length, "statement")}`}</Button>
            </div>
          )}
        </>
      )}
    </Dialog>
  );
}
