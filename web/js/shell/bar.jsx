import { HelpDialog } from "../dialogs/help.jsx";
import { plural } from "../ui/format.js";
import { useBench } from "../ui/hooks.js";
import { Icon, IconButton } from "../ui/icon.jsx";
import { PlaceSearch } from "../ui/place-picker.jsx";
import { ChooseFiles } from "./files.jsx";
import { ExportMenu, ProjectMenu } from "./menus.jsx";

export function Bar() {
  const bench = useBench();
  const editable = !bench.readOnly.value;
  return (
    <div class="bar">
      <span class="brand">
        <svg viewBox="0 0 24 24" aria-hidden="true">
          <path d="M6 21V9.5a6 6.5 0 0112 0V21z" />
          <path d="M12 7v14M3 21h18" />
        </svg>
        <span>Merestone</span>
      </span>
      {editable && <ProjectMenu />}
      <Verdict />
      <div class="finder">
        <Icon name="search" />
        <PlaceSearch label="Find a place" onPick={({ id }) => bench.select(id, { zoom: true })} />
      </div>
      {editable && <UndoButtons />}
      <div class="row tight files">
        <ChooseFiles kind="quiet" />
        <ExportMenu />
        <IconButton icon="help" label="Help" onClick={() => bench.showDialog(<HelpDialog />)} />
      </div>
    </div>
  );
}

function UndoButtons() {
  const bench = useBench();
  const [last, next] = [bench.history.past.value.at(-1), bench.history.future.value.at(-1)];
  return (
    <div class="row tight">
      <IconButton
        icon="undo"
        label={last ? `Undo: ${last.label}` : "Undo"}
        disabled={!last}
        onClick={() => bench.undo()}
      />
      <IconButton
        icon="redo"
        label={next ? `Redo: ${next.label}` : "Redo"}
        disabled={!next}
        onClick={() => bench.redo()}
      />
    </div>
  );
}

function Verdict() {
  const { verdict, places = 0, errors = 0, warnings = 0 } = useBench().summary.value ?? {};
  const tone = errors > 0 ? "error" : verdict === "undecided" ? "warning" : "good";
  const text = errors > 0 ? plural(errors, "error") : verdict === "undecided" ? "Undecided" : "Consistent";
  return (
    <div class="verdict-slot" role="status" aria-label="Verdict">
      {places > 0 && (
        <span class={`verdict ${tone}`}>
          <Icon name={tone === "good" ? "check" : tone} />
          {text}
        </span>
      )}
      {warnings > 0 && <span class="muted aside">{plural(warnings, "warning")}</span>}
    </div>
  );
}
