// The composition tables, as the reasoner has them.

import { useState } from "preact/hooks";
import { Segments } from "../ui/controls.jsx";
import { useAnswer, useBench } from "../ui/hooks.js";
import { Pictogram } from "../ui/pictogram.jsx";
import { BASES } from "../ui/relations.js";
import { Grid } from "./grid.jsx";

/** @import { Calculus } from "../scene/types.js" */

/** @type {[Calculus, string][]} */
const calculi = [
  ["RCC-8", "RCC-8"],
  ["RCC-5", "RCC-5"],
  ["CSD-9", "Direction"],
  ["size", "Size"],
];

/** Composing with the identity changes nothing, which is how a base relation's own phrase is had. */
const identities = { "RCC-8": "EQ", "RCC-5": "EQ", "CSD-9": "SAME", size: "sameSizeAs" };

export function CompositionView() {
  const { scene } = useBench();
  const [calculus, setCalculus] = useState(/** @type {Calculus} */ ("RCC-8"));
  const [chosen, setChosen] = useState(/** @type {number[] | undefined} */ (undefined));
  const bases = BASES[calculus];
  const { value: table } = useAnswer(
    () =>
      Promise.all(
        bases.map((first) => Promise.all(bases.map((second) => scene.compose(calculus, first, second)))),
      ),
    calculus,
  );
  /** @param {number} i */
  const phrase = (i) => table?.[i][bases.indexOf(identities[calculus])].phrase;
  const headings = bases.map((base) => <Base key={base} relation={base} />);

  /** @type {(row: number, column: number) => import("./grid.jsx").Cell | undefined} */
  function cell(row, column) {
    const members = table?.[row][column].relation.split("|");
    return (
      members && {
        label: `${bases[row]} then ${bases[column]}: ${members.join(", ")}`,
        content: members.length === bases.length ? <small>any</small> : members.join(" "),
        pressed: chosen?.[0] === row && chosen[1] === column,
        onClick: () => setChosen([row, column]),
      }
    );
  }

  const result = chosen && table?.[chosen[0]][chosen[1]];
  return (
    <div class="view diagram">
      <div class="row spread wrap caption">
        <Segments
          label="Calculus"
          value={calculus}
          options={calculi}
          onChange={(next) => {
            setCalculus(next);
            setChosen(undefined);
          }}
        />
        <small>
          A row says how a stands to b, a column how b stands to c, and their cell how a can stand to c.
        </small>
      </div>
      <Grid label="Composition table" class="composition" rows={headings} columns={headings} cell={cell} />
      <div class="caption reading" role="status">
        {result ? (
          <>
            <p>
              If <var>a</var> {phrase(chosen[0])} <var>b</var>, and <var>b</var> {phrase(chosen[1])}{" "}
              <var>c</var>, then <var>a</var> {result.phrase} <var>c</var>.
            </p>
            <div class="row wrap">
              {result.relation.split("|").map((base) => (
                <Base key={base} relation={base} />
              ))}
            </div>
          </>
        ) : (
          <p class="muted">Choose a cell to read it in words.</p>
        )}
      </div>
    </div>
  );
}

/** @param {{relation: string}} props */
const Base = ({ relation }) => (
  <span class="pictured">
    <Pictogram relation={relation} />
    {relation}
  </span>
);
