// The layout: a bar, the panels beside or below, and the stage that shows the scene.

import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { HelpDialog } from "../dialogs/help.jsx";
import { ServicesContext, useBench, useServices } from "../ui/hooks.js";
import { Icon } from "../ui/icon.jsx";
import { Bar } from "./bar.jsx";
import { takeFiles } from "./files.jsx";
import { Side } from "./side.jsx";
import { Stage } from "./stage.jsx";

/** @import { Services } from "../ui/hooks.js" */
/** @import { Tool, Workbench } from "../workbench/workbench.js" */

/** @type {Record<string, Tool>} */
const toolKeys = { v: "select", m: "move", d: "Polygon" };

/** @param {{services: Services}} props */
export const App = ({ services }) => (
  <ServicesContext.Provider value={services}>
    <Layout />
  </ServicesContext.Provider>
);

function Layout() {
  const services = useServices();
  const { bench } = services;
  const root = useRef(/** @type {HTMLDivElement | null} */ (null));
  const [dropping, setDropping] = useState(false);
  useLayoutEffect(() => {
    const measure = () => {
      bench.width.value = root.current?.clientWidth ?? 0;
    };
    const observer = new ResizeObserver(measure);
    if (root.current) observer.observe(root.current);
    measure();
    return () => observer.disconnect();
  }, [bench]);

  /** @param {DragEvent} event */
  function drag(event) {
    if (bench.readOnly.value || !event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    setDropping(event.type === "dragover");
    if (event.type === "drop") takeFiles(services, [...event.dataTransfer.files]);
  }

  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: it only catches what its controls let through
    <div
      ref={root}
      class={bench.dark.value ? "app dark" : "app"}
      tabIndex={-1}
      onKeyDown={(event) => shortcut(bench, event) && event.preventDefault()}
      onDragOver={drag}
      onDragLeave={drag}
      onDrop={drag}
    >
      <div class="frame">
        <Bar />
        <Stage />
        <Side />
      </div>
      <OpenDialog />
      {dropping && (
        <div class="drop">
          <Icon name="open" /> Drop files to check them
        </div>
      )}
    </div>
  );
}

const OpenDialog = () => <>{useBench().dialog.value}</>;

/** @type {(bench: Workbench, event: KeyboardEvent) => boolean} Returns whether the key meant anything. */
function shortcut(bench, event) {
  const target = /** @type {HTMLElement} */ (event.target);
  const isTyping =
    target.isContentEditable || target.matches("textarea, select, input:not([type=range], [type=checkbox])");
  if (event.defaultPrevented || event.altKey || isTyping || bench.dialog.value) return false;
  const key = event.key.toLowerCase();
  const editable = !bench.readOnly.value;
  if (event.ctrlKey || event.metaKey) {
    if (!editable || (key !== "z" && key !== "y")) return false;
    if (key === "y" || event.shiftKey) bench.redo();
    else bench.undo();
  } else if (key === "/") {
    /** @type {HTMLElement | null | undefined} */ (
      target.closest(".app")?.querySelector(".finder input")
    )?.focus();
  } else if (key === "?") bench.showDialog(<HelpDialog />);
  else if (editable && Object.hasOwn(toolKeys, key) && bench.view.value === "map")
    bench.tool.value = toolKeys[key];
  else return false;
  return true;
}
