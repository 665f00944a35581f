import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { Button, Form, Section, TextField } from "../ui/controls.jsx";
import { Proof } from "../ui/facts.jsx";
import { useBench } from "../ui/hooks.js";
import { Icon, IconButton } from "../ui/icon.jsx";
import { Repairs, SuspectCard } from "./repairs.jsx";

/** @import { Finding } from "../scene/types.js" */

const titles = { contradiction: "Contradiction", rule: "Rule violation", geometry: "Faulty geometry" };

/** @param {{finding: Finding, among: Finding[], onBack: () => void}} props */
export function FindingDetail({ finding: opened, among, onBack }) {
  const bench = useBench();
  const finding = bench.findings.value.byId.get(opened.id);
  const at = among.findIndex(({ id }) => id === opened.id);
  const heading = useRef(/** @type {HTMLHeadingElement | null} */ (null));
  useLayoutEffect(() => {
    // The list that had the focus has gone inert. The map, if it has the focus, keeps it.
    if (heading.current?.closest(".deck")?.matches(":focus-within")) heading.current.focus();
  }, []);
  const state = !finding ? "Resolved" : finding.accepted ? "Accepted" : undefined;
  return (
    <div class="sheet top">
      <div class="row spread padded slim ruled">
        <Button kind="quiet" icon="back" onClick={onBack}>
          All findings
        </Button>
        <div class="row tight">
          {at >= 0 && <span class="muted">{`${at + 1} of ${among.length.toLocaleString("en")}`}</span>}
          <IconButton
            icon="up"
            label="Previous finding"
            disabled={at <= 0}
            onClick={() => bench.open(among[at - 1])}
          />
          <IconButton
            icon="down"
            label="Next finding"
            disabled={at + 1 >= among.length}
            onClick={() => bench.open(among[at + 1])}
          />
        </div>
      </div>
      <div class="scroll stack padded detail">
        <div class="stack tight">
          <p class={`kicker ${state ? "good" : opened.severity}`} role="status">
            <Icon name={state ? "check" : opened.severity} /> {state ?? titles[opened.kind]}
          </p>
          <h2 ref={heading} tabIndex={-1} class={finding ? "lead" : "lead struck"}>
            {(finding ?? opened).message}
          </h2>
        </div>
        {finding && <Body key={finding.id} finding={finding} />}
      </div>
    </div>
  );
}

/** @param {{finding: Finding}} props */
function Body({ finding }) {
  const bench = useBench();
  const { id, subject, object, evidence, steps } = finding;
  const { suspects, groups } = bench.diagnosis.value;
  const group = groups.find(({ findings }) => findings.includes(id));
  const suspect = suspects.find(({ statement }) => evidence.some((fact) => fact.statement === statement));
  const editable = !bench.readOnly.value;
  return (
    <>
      {finding.extent && object && <SideKey ids={[subject, object]} />}
      {subject && (
        <div class="row">
          <Button
            icon="place"
            onClick={() => bench.select(subject, { partner: object || undefined, reveal: true })}
          >
            {object ? "Select the two places" : "Select the place"}
          </Button>
        </div>
      )}
      {(evidence.length > 0 || steps) && (
        <Section title="Why">
          <Proof evidence={evidence} steps={steps} conflict={finding.kind === "contradiction"} />
        </Section>
      )}
      {(suspect || group?.cause === "outline") && (
        <Section title="Likely cause">
          {group?.cause === "outline" ? (
            <p class="note warning">{group.text}</p>
          ) : (
            suspect && <SuspectCard suspect={suspect} />
          )}
        </Section>
      )}
      {editable && !finding.accepted && <Repairs finding={id} />}
      {(editable || finding.accepted) && <Exception finding={finding} />}
    </>
  );
}

/** Says which line on the map is whose. @param {{ids: string[]}} props */
function SideKey({ ids }) {
  const { atlas } = useBench();
  return (
    <ul class="row wrap sides" aria-label="Outlines on the map">
      {ids.map((id) => (
        <li key={id}>{atlas.places.get(id)?.name}</li>
      ))}
    </ul>
  );
}

/** @param {{finding: Finding}} props */
function Exception({ finding: { id, accepted, note } }) {
  const bench = useBench();
  const [text, setText] = useState("");
  if (accepted) {
    return (
      <Section title="Exception">
        <p>{note || "Accepted without a note."}</p>
        <div class="row">
          <Button
            disabled={bench.readOnly.value}
            onClick={() => bench.edit("Reopen a finding", [{ op: "reopen", id }])}
          >
            Reopen
          </Button>
        </div>
      </Section>
    );
  }
  return (
    <Section title="Or accept it as an exception">
      <Form
        class="row filters"
        onSubmit={() => bench.edit("Accept a finding", [{ op: "accept", id, note: text }])}
      >
        <TextField
          bare
          label="Why it is acceptable"
          placeholder="Why it is acceptable"
          value={text}
          onInput={setText}
        />
        <Button submit>Accept</Button>
      </Form>
    </Section>
  );
}
