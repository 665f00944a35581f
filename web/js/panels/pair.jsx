import { useState } from "preact/hooks";
import { Button, Problem, Section } from "../ui/controls.jsx";
import { Badge, Reasons } from "../ui/facts.jsx";
import { spaced } from "../ui/format.js";
import { useAnswer, useBench } from "../ui/hooks.js";
import { Pictogram } from "../ui/pictogram.jsx";
import { BASES } from "../ui/relations.js";

/** @import { Claim } from "../scene/types.js" */

const aspects = /** @type {const} */ ([
  ["topology", "Topology", BASES["RCC-8"]],
  ["direction", "Direction", BASES["CSD-9"]],
  ["size", "Size", BASES.size],
]);

/** @param {string} base */
const nameOf = (base) => (BASES.size.includes(base) ? spaced(base) : base);

/** All that is known of two places, with the reason for any of it. @param {{subject: string, object: string}} props */
export function PairDetail({ subject, object }) {
  const bench = useBench();
  const { value: [pair] = [], error } = useAnswer(
    (signal) => bench.scene.pairs([[subject, object]], { signal }),
    [subject, object],
    { live: true },
  );
  const [asked, setAsked] = useState(/** @type {{aspect: string, base: string} | undefined} */ (undefined));
  return (
    <div class="stack pair">
      <div class="row">
        <Button kind="link" icon="back" onClick={() => bench.select(subject)}>
          All its relations
        </Button>
      </div>
      <Problem error={error} />
      {pair && (
        <>
          <p class="lead">
            {pair.text}{" "}
            <Badge relation={pair.reading ?? pair.topology} source={pair.source} disputed={pair.disputed} />
          </p>
          <p class="muted">The relations still possible are lit. Choose any to see why, or why not.</p>
          {aspects.map(([aspect, title, bases]) => {
            const possible = pair[aspect].split("|");
            return (
              <Section key={aspect} title={title}>
                <div class={`bases ${aspect}`}>
                  {bases.map((base) => (
                    <button
                      key={base}
                      type="button"
                      class={possible.includes(base) ? "base possible" : "base"}
                      aria-label={`${nameOf(base)}: ${possible.includes(base) ? "possible" : "ruled out"}`}
                      aria-pressed={asked?.base === base}
                      onClick={() => setAsked(asked?.base === base ? undefined : { aspect, base })}
                    >
                      <Pictogram relation={base} />
                      {nameOf(base)}
                    </button>
                  ))}
                </div>
                {asked?.aspect === aspect && (
                  <Why
                    holds={possible.includes(asked.base)}
                    claim={{
                      subject,
                      object,
                      relation: possible.includes(asked.base) ? pair[aspect] : asked.base,
                    }}
                  />
                )}
              </Section>
            );
          })}
          {pair.matrix && (
            <dl class="properties">
              {pair.cm8 && (
                <div>
                  <dt>CM8</dt>
                  <dd>{pair.cm8.join(", ")}</dd>
                </div>
              )}
              <div>
                <dt>DE-9IM</dt>
                <dd>
                  <code>{pair.matrix}</code>
                </dd>
              </div>
            </dl>
          )}
        </>
      )}
    </div>
  );
}

/** @param {{claim: Claim, holds: boolean}} props */
function Why({ claim, holds }) {
  const { scene } = useBench();
  const { value, error } = useAnswer(
    (signal) => (holds ? scene.explain(claim, { signal }) : scene.whyNot(claim, { signal })),
    [claim, holds],
  );
  return (
    <div class="card why" aria-live="polite">
      <Problem error={error} />
      {value && <Reasons explanation={value} />}
    </div>
  );
}
