// The editor of rules and queries. CodeMirror is fetched only when one is first shown.

import { useLayoutEffect, useRef } from "preact/hooks";
import { useBench } from "../ui/hooks.js";

/** @import { Diagnostic } from "../scene/types.js" */
/** @import { CodeEditor } from "./code-editor.js" */

/**
 * @typedef {object} Props
 * @property {"rules" | "query"} language
 * @property {string} label
 * @property {string} text
 * @property {string} placeholder
 * @property {(text: string) => void} onInput
 * @property {() => void} onSubmit For Ctrl Enter.
 * @property {(text: string) => Promise<Diagnostic[]>} check
 * @property {boolean} [readOnly]
 * @property {number} [line] Where to put the cursor at first.
 */

/** @param {Props} props */
export function Editor(props) {
  const bench = useBench();
  const parent = useRef(/** @type {HTMLDivElement | null} */ (null));
  const editor = useRef(/** @type {CodeEditor | undefined} */ (undefined));
  const latest = useRef(props);
  latest.current = props;
  useLayoutEffect(() => {
    let gone = false;
    bench.attempt(import("./code-editor.js")).then((module) => {
      if (!module || gone || !parent.current) return;
      editor.current = new module.CodeEditor(parent.current, bench.scene, () => latest.current);
    });
    return () => {
      gone = true;
      editor.current?.destroy();
    };
  }, [bench]);
  useLayoutEffect(() => editor.current?.show(props.text), [props.text]);
  return <div ref={parent} class="editor" />;
}

/** Lists mistakes where they can be read without a pointer. @param {{diagnostics: Diagnostic[]}} props */
export const Mistakes = ({ diagnostics }) => (
  <div class="stack tight mistakes" role="status">
    {diagnostics.slice(0, 3).map(({ severity, line, column, message }) => (
      <p key={`${line} ${column} ${message}`} class={`note ${severity}`}>
        {line > 0 ? `Line ${line}: ${message}` : message}
      </p>
    ))}
  </div>
);
