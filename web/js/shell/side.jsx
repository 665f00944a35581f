// The panels and their tabs.

import { useId } from "preact/hooks";
import { LearnPanel, LessonStrip } from "../lessons/lesson.jsx";
import { DataPanel } from "../panels/data.jsx";
import { FindingsPanel } from "../panels/findings.jsx";
import { PlacePanel } from "../panels/place.jsx";
import { QueryPanel } from "../panels/query.jsx";
import { RulesPanel } from "../panels/rules.jsx";
import { useBench } from "../ui/hooks.js";
import { IconButton } from "../ui/icon.jsx";

const panels = {
  findings: { title: "Findings", Content: FindingsPanel },
  place: { title: "Place", Content: PlacePanel },
  data: { title: "Data", Content: DataPanel },
  rules: { title: "Rules", Content: RulesPanel },
  query: { title: "Query", Content: QueryPanel },
  learn: { title: "Learn", Content: LearnPanel },
};

export function Side() {
  const bench = useBench();
  const id = useId();
  const tabs = bench.panels.value.filter((panel) => panel !== "place" || !bench.wide.value);
  if (tabs.length === 0) return null;
  const current = tabs.includes(bench.panel.value) ? bench.panel.value : tabs[0];
  const { Content } = panels[current];
  const folded = bench.folded.value;

  /** @param {KeyboardEvent & {currentTarget: HTMLElement}} event */
  function step({ key, currentTarget }) {
    const at = tabs.indexOf(current);
    const next = { ArrowLeft: at + tabs.length - 1, ArrowRight: at + 1, Home: 0, End: tabs.length - 1 }[key];
    if (next === undefined) return;
    bench.show(tabs[next % tabs.length]);
    /** @type {HTMLElement} */ (currentTarget.children[next % tabs.length]).focus();
  }

  return (
    <div class={folded ? "side folded" : "side"}>
      <div class="tabs">
        <div role="tablist" aria-label="Panels" onKeyDown={step}>
          {tabs.map((panel) => (
            <button
              key={panel}
              id={`${id}-${panel}`}
              type="button"
              role="tab"
              aria-selected={panel === current}
              aria-controls={id}
              tabIndex={panel === current ? 0 : -1}
              onClick={() => bench.show(panel)}
            >
              {panels[panel].title}
            </button>
          ))}
        </div>
        <IconButton
          icon={folded ? "up" : "down"}
          label={folded ? "Unfold the panel" : "Fold the panel"}
          onClick={() => (bench.folded.value = !folded)}
        />
      </div>
      {current !== "learn" && <LessonStrip />}
      <div id={id} class="panel" role="tabpanel" aria-labelledby={`${id}-${current}`}>
        <Content />
      </div>
    </div>
  );
}
