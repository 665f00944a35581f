import { HelpDialog } from "../dialogs/help.jsx";

/** @import { Tool, Workbench } from "../workbench/workbench.js" */

/** @type {Record<string, Tool>} */
const tools = { v: "select", m: "move", d: "Polygon" };

/**
 * Takes the keys pressed in the application. A button that is used up, such as the last Undo, drops the focus
 * on the page's body, so those pressed there count too, unless the user has since turned to the host page.
 * @param {Workbench} bench
 * @param {HTMLElement} root
 * @param {boolean} ours Whether keys count before anything has been touched.
 * @returns {() => void} Stops.
 */
export function listenForShortcuts(bench, root, ours) {
  const listening = new AbortController();
  const { signal } = listening;
  /** @param {Event} event */
  const attend = (event) => {
    ours = event.composedPath().includes(root);
  };
  /** @param {KeyboardEvent} event */
  const press = (event) => shortcut(bench, root, event) && event.preventDefault();
  document.addEventListener("pointerdown", attend, { signal, capture: true });
  document.addEventListener("focusin", attend, { signal, capture: true });
  document.addEventListener("keydown", (event) => ours && event.target === document.body && press(event), {
    signal,
  });
  root.addEventListener("keydown", press, { signal });
  return () => listening.abort();
}

/** @type {(bench: Workbench, root: HTMLElement, event: KeyboardEvent) => boolean} Returns whether the key meant anything. */
function shortcut(bench, root, event) {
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
  } else if (key === "/") /** @type {HTMLElement} */ (root.querySelector(".finder input")).focus();
  else if (key === "?") bench.showDialog(<HelpDialog />);
  else if (editable && Object.hasOwn(tools, key) && bench.view.value === "map") bench.tool.value = tools[key];
  else return false;
  return true;
}
