// The map, and the controls that lie on it.

import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { MapView } from "../map/map-view.js";
import { paletteFor } from "../map/palette.js";
import { Button, Check, Menu } from "../ui/controls.jsx";
import { useBench, useServices } from "../ui/hooks.js";
import { Icon, IconButton } from "../ui/icon.jsx";
import { set } from "../workbench/workbench.js";
import { LinkKey } from "./link-key.jsx";

const tools = /** @type {const} */ ([
  ["select", "select", "Select and reshape (V)"],
  ["move", "move", "Move a whole place (M)"],
  ["Polygon", "polygon", "Draw a region (D)"],
  ["LineString", "line", "Draw a line"],
  ["Point", "point", "Draw a point"],
]);

const MOST_CLASSES = 7;

/** It stays mounted under the other views, so that it keeps its place. @param {{hidden: boolean}} props */
export function MapFrame({ hidden }) {
  const services = useServices();
  const target = useRef(/** @type {HTMLDivElement | null} */ (null));
  const [map, setMap] = useState(/** @type {MapView | undefined} */ (undefined));
  useLayoutEffect(() => {
    if (target.current) services.map = new MapView(services.bench, target.current);
    setMap(services.map);
  }, [services]);
  return (
    <div class="view map-frame" inert={hidden}>
      <div
        ref={target}
        class="map"
        role="application"
        aria-label="Map. Arrows pan, Enter selects, N picks a vertex to move, and ? lists the other keys."
        // biome-ignore lint/a11y/noNoninteractiveTabindex: the map has keys of its own
        tabIndex={0}
      />
      <Icon name="plus" />
      {map && <Controls map={map} />}
    </div>
  );
}

/** @param {{map: MapView}} props */
function Controls({ map }) {
  const { bench, projects } = useServices();
  const credit = projects.current.value.credit;
  return (
    <>
      <div class="tools">
        {!bench.readOnly.value && (
          <div class="floating" role="toolbar" aria-label="Tools" aria-orientation="vertical">
            {tools.map(([tool, icon, label]) => (
              <IconButton
                key={tool}
                icon={icon}
                label={label}
                pressed={bench.tool.value === tool}
                onClick={() => set(bench.tool)(tool)}
              />
            ))}
          </div>
        )}
        <div class="floating">
          <IconButton icon="plus" label="Zoom in" onClick={() => map.zoom(1)} />
          <IconButton icon="minus" label="Zoom out" onClick={() => map.zoom(-1)} />
          <IconButton icon="fit" label="Show everything" onClick={() => set(bench.destination)({})} />
          <Menu label="Map options and legend" face={<Icon name="data" />}>
            <Options map={map} />
          </Menu>
        </div>
      </div>
      <Hint map={map} />
      <Invitation map={map} />
      <div class="legend floating">
        <Legend map={map} />
      </div>
      {(credit || bench.baseMap.value) && (
        <small class="credit">
          {credit}{" "}
          {bench.baseMap.value && (
            <a href="https://www.openstreetmap.org/copyright" target="_blank" rel="noreferrer">
              © OpenStreetMap contributors
            </a>
          )}
        </small>
      )}
    </>
  );
}

/** @param {{map: MapView}} props */
function Options({ map }) {
  const { sharedBorders, snapping, labels, baseMap, readOnly } = useBench();
  const editing = /** @type {const} */ ([
    [sharedBorders, "Shared borders move together"],
    [snapping, "Snap to other places"],
  ]);
  const showing = /** @type {const} */ ([
    [labels, "Names"],
    [baseMap, "Street map, from openstreetmap.org"],
  ]);
  return (
    <div class="stack tight padded slim">
      {[...(readOnly.value ? [] : editing), ...showing].map(([option, text]) => (
        <Check key={text} checked={option.value} onChange={set(option)}>
          {text}
        </Check>
      ))}
      <div class="legend">
        <Legend map={map} />
      </div>
    </div>
  );
}

/** @param {{map: MapView}} props */
function Legend({ map }) {
  const bench = useBench();
  const colours = paletteFor(bench.dark.value).classes;
  const classes = [...map.places.classes.value];
  const hidden = bench.hiddenClasses.value;
  /** @param {string} name */
  const toggle = (name) =>
    set(bench.hiddenClasses)(
      hidden.includes(name) ? hidden.filter((other) => other !== name) : [...hidden, name],
    );
  if (classes.length === 0) return null;
  return (
    <>
      <ul aria-label="Classes">
        {classes.slice(0, MOST_CLASSES).map(([name, i]) => (
          <li key={name}>
            <button
              type="button"
              title="Show or hide"
              aria-pressed={!hidden.includes(name)}
              onClick={() => toggle(name)}
            >
              <span class="swatch" style={{ "--fill": colours[i][0], borderColor: colours[i][1] }} />
              <span>{name}</span>
            </button>
          </li>
        ))}
        {classes.length > MOST_CLASSES && <li>{`and ${classes.length - MOST_CLASSES} more`}</li>}
      </ul>
      {(bench.selection.value !== undefined || bench.spotlight.value?.facts) && <LinkKey />}
    </>
  );
}

/** Says how to go on with the tool in hand. @param {{map: MapView}} props */
function Hint({ map: { sketch } }) {
  const bench = useBench();
  if (!sketch.type) return null;
  const text = {
    Polygon: "Click each corner, then the first again.",
    LineString: "Click along the line, and twice at its end.",
    Point: "Click where it is.",
  }[sketch.type];
  return (
    <div class="hint toast floating">
      <span>{text}</span>
      {sketch.canFinish && (
        <Button kind="primary" onClick={() => sketch.finish()}>
          Finish
        </Button>
      )}
      <IconButton icon="close" label="Stop drawing" onClick={() => set(bench.tool)("select")} />
    </div>
  );
}

/** Shows a newcomer to an example what the page is for, until they have edited something. @param {{map: MapView}} props */
function Invitation({ map }) {
  const { bench, projects } = useServices();
  const [dismissed, setDismissed] = useState(false);
  const isExample = projects.status.value === "untouched" && projects.current.value.credit !== undefined;
  if (dismissed || !isExample || bench.readOnly.value || bench.tool.value !== "select" || bench.opened.value)
    return null;
  return (
    <div class="hint toast floating">
      <span>
        {map.reshaper.figure
          ? "Drag a corner. Hold Alt to leave its neighbours behind."
          : "Select a place, then drag its border."}
      </span>
      <IconButton icon="close" label="Hide the tip" onClick={() => setDismissed(true)} />
    </div>
  );
}
