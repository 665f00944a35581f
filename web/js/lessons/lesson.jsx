import { useState } from "preact/hooks";
import { ChooseFiles } from "../shell/files.jsx";
import { Button, Form } from "../ui/controls.jsx";
import { Badge } from "../ui/facts.jsx";
import { useAnswer, useBench, useServices } from "../ui/hooks.js";
import { Icon } from "../ui/icon.jsx";
import { Pictogram } from "../ui/pictogram.jsx";
import { lessons } from "./course.js";
import { choicesFor } from "./goals.js";

/** @import { Lesson } from "./format.js" */
/** @typedef {{lesson: Lesson, index: number, met: boolean}} At */

export function LearnPanel() {
  const at = useServices().course.at.value;
  return at ? <OpenLesson key={`${at.lesson.title} ${at.index}`} {...at} /> : <Contents />;
}

function Contents() {
  const { bench, course } = useServices();
  return (
    <div class="scroll stack padded">
      <p class="muted">
        Each lesson is a small scene with a few tasks. The reasoner itself checks your answers.
      </p>
      <ol class="list flush">
        {[...lessons.values()].map((lesson, i) => (
          <li key={lesson.title}>
            <button type="button" class="item" onClick={() => bench.attempt(course.open(lesson))}>
              {course.finished.value.includes(lesson.title) ? (
                <span class="number good" role="img" aria-label="Done">
                  <Icon name="check" />
                </span>
              ) : (
                <span class="number">{i + 1}</span>
              )}
              <span class="fact">
                <strong>{lesson.title}</strong>
                <small>{lesson.summary}</small>
              </span>
            </button>
          </li>
        ))}
      </ol>
      <div class="row">
        <ChooseFiles>Open a lesson file</ChooseFiles>
      </div>
    </div>
  );
}

/** @param {At} at */
function OpenLesson({ lesson, index, met }) {
  const { bench, course } = useServices();
  const { text = [], task, goal, hint, done, panel } = lesson.steps[index];
  return (
    <div class="sheet lesson">
      <div class="row spread padded slim ruled">
        <Button kind="quiet" icon="back" onClick={() => course.close()}>
          All lessons
        </Button>
        <span class="muted">{`Step ${index + 1} of ${lesson.steps.length}`}</span>
      </div>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it */}
      <div class="scroll stack padded" tabIndex={0}>
        <h2>{lesson.title}</h2>
        {[text].flat().map((paragraph) => (
          <p key={paragraph}>
            <Prose text={paragraph} />
          </p>
        ))}
        <div class={met ? "exercise met stack" : "exercise stack"}>
          <strong>
            <Prose text={task} />
          </strong>
          {goal.relation && <Reading claim={goal.relation} />}
          {goal.choose && <Question choices={choicesFor(goal.choose)} met={met} />}
          {panel && !met && (
            <div class="row">
              <Button
                onClick={() => bench.show(panel)}
              >{`Go to ${panel[0].toUpperCase()}${panel.slice(1)}`}</Button>
            </div>
          )}
          {hint && !met && (
            <details>
              <summary>Hint</summary>
              <Prose text={hint} />
            </details>
          )}
        </div>
      </div>
      <div class="padded slim foot">
        <Outcome lesson={lesson} index={index} met={met} text={done} />
      </div>
    </div>
  );
}

/** Keeps the task in sight while another panel is in use. */
export function LessonStrip() {
  const at = useServices().course.at.value;
  if (!at) return null;
  const { task, done } = at.lesson.steps[at.index];
  return (
    <div class={at.met ? "exercise met strip" : "exercise strip"}>
      {at.met ? <Outcome {...at} text={done} /> : <Prose text={task} />}
    </div>
  );
}

/** @param {At & {text?: string}} props */
function Outcome({ lesson, index, met, text = "Done." }) {
  const { course } = useServices();
  return (
    <div class="row spread outcome">
      <p role="status" class={met ? undefined : "muted"}>
        {met && <Icon name="check" />} <Prose text={met ? text : "Not there yet."} />
      </p>
      <Button kind="primary" disabled={!met} onClick={() => course.next()}>
        {index + 1 < lesson.steps.length ? "Next" : "Finish"}
      </Button>
    </div>
  );
}

/** How two places stand, following a drag. @param {{claim: [string, string, string]}} props */
function Reading({ claim: [subject, relation, object] }) {
  const { scene } = useBench();
  const { value: [pair] = [] } = useAnswer(() => scene.pairs([[subject, object]]), [subject, object], {
    live: true,
  });
  if (!pair) return null;
  const isDirection = /^([NS]?[EW]?|(north|south|east|west).*)$/.test(relation);
  const now = isDirection ? pair.direction : (pair.reading ?? pair.topology);
  return (
    <p class="row now">
      <Pictogram relation={now} />
      <span>
        {isDirection ? "The direction is now" : `Now: ${pair.text}`}{" "}
        <Badge relation={now} source={pair.source} />
      </span>
    </p>
  );
}

/** @param {{choices: string[], met: boolean}} props */
function Question({ choices, met }) {
  const { bench, course } = useServices();
  const [chosen, setChosen] = useState(/** @type {string[]} */ ([]));
  const [refused, setRefused] = useState(/** @type {string[] | undefined} */ (undefined));
  return (
    <Form onSubmit={async () => (await bench.attempt(course.answer(chosen))) === false && setRefused(chosen)}>
      <fieldset class="bases" aria-label="Your answer" disabled={met}>
        {choices.map((base) => (
          <button
            key={base}
            type="button"
            class={chosen.includes(base) ? "base possible" : "base"}
            aria-pressed={chosen.includes(base)}
            onClick={() =>
              setChosen(chosen.includes(base) ? chosen.filter((other) => other !== base) : [...chosen, base])
            }
          >
            <Pictogram relation={base} />
            {base}
          </button>
        ))}
      </fieldset>
      {!met && (
        <div class="row">
          <Button submit disabled={chosen.length === 0}>
            Check
          </Button>
          <span role="status">
            {refused === chosen && "Not quite. Tick all that can hold, and no others."}
          </span>
        </div>
      )}
    </Form>
  );
}

/** Plain text, in which backquotes mark code. @param {{text: string}} props */
const Prose = ({ text }) => (
  <>{text.split("`").map((part, i) => (i % 2 ? <code key={i}>{part}</code> : part))}</>
);
