// The relation of every pair in a small scene.

import { useState } from "preact/hooks";
import { Empty, Problem, Segments } from "../ui/controls.jsx";
import { Badge } from "../ui/facts.jsx";
import { useAnswer, useBench } from "../ui/hooks.js";
import { badgeText } from "../ui/relations.js";
import { Grid } from "./grid.jsx";
import { useNeighbourhood } from "./neighbourhood.js";

const MOST = 14;

export function MatrixView() {
  const bench = useBench();
  const [aspect, setAspect] = useState(/** @type {"topology" | "direction" | "size"} */ ("topology"));
  const { places = [], centre } = useNeighbourhood(MOST) ?? {};
  /** @type {[string, string][]} */
  const wanted = places.flatMap((a) =>
    places.flatMap((b) => (a === b ? [] : [/** @type {[string, string]} */ ([a.id, b.id])])),
  );
  const { value: pairs, error } = useAnswer((signal) => bench.scene.pairs(wanted, { signal }), wanted);

  /** @type {(row: number, column: number) => import("./grid.jsx").Cell | undefined} */
  function cell(row, column) {
    const pair =
      row === column ? undefined : pairs?.[row * (places.length - 1) + column - Number(column > row)];
    if (!pair) return undefined;
    const relation = aspect === "topology" ? (pair.reading ?? pair.topology) : pair[aspect];
    const isTopology = aspect === "topology";
    return {
      label: isTopology ? pair.text : `${places[row].name} to ${places[column].name}: ${relation}`,
      pressed: pair.subject === bench.selection.value && pair.object === bench.partner.value,
      onClick: () => bench.select(pair.subject, { partner: pair.object, reveal: true }),
      content:
        ["?", "DC"].includes(badgeText(relation)) && !pair.disputed ? (
          <small>{badgeText(relation)}</small>
        ) : (
          <Badge
            relation={relation}
            source={isTopology || pair.matrix ? pair.source : "inferred"}
            disputed={isTopology && pair.disputed}
          />
        ),
    };
  }

  const names = places.map(({ name }) => name);
  return (
    <div class="view diagram">
      <div class="row spread wrap caption">
        <Segments
          label="Aspect"
          value={aspect}
          options={[
            ["topology", "Topology"],
            ["direction", "Direction"],
            ["size", "Size"],
          ]}
          onChange={setAspect}
        />
        <small>{`${centre ? `Around ${centre.name}. ` : ""}Read from row to column, and choose a cell to see why.`}</small>
      </div>
      <Problem error={error} />
      {places.length > 1 ? (
        <Grid label="Relations of each pair" class="matrix" rows={names} columns={names} cell={cell} />
      ) : (
        <Empty icon="place" title="A matrix needs two places">
          <p>Open files, draw places, or select one that has neighbours.</p>
        </Empty>
      )}
    </div>
  );
}
