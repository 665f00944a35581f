import {
  acceptCompletion,
  autocompletion,
  closeBrackets,
  closeBracketsKeymap,
} from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { linter, lintKeymap } from "@codemirror/lint";
import { Annotation, EditorState } from "@codemirror/state";
import { EditorView, keymap, lineNumbers, placeholder } from "@codemirror/view";
import { completions } from "./completion.js";
import { highlighting } from "./highlighting.js";

/** @import { Text } from "@codemirror/state" */
/** @import { Scene } from "../scene/index.js" */
/** @import { Diagnostic } from "../scene/types.js" */
/** @import { Props } from "./editor.jsx" */

/** Marks a change that was not typed. */
const shown = Annotation.define();

export class CodeEditor {
  #view;

  /**
   * @param {HTMLElement} parent
   * @param {Scene} scene
   * @param {() => Props} props Gives the newest.
   */
  constructor(parent, scene, props) {
    const { language, label, text, line, readOnly = false } = props();
    const submit = () => {
      props().onSubmit();
      return true;
    };
    this.#view = new EditorView({
      parent,
      doc: text,
      extensions: [
        keymap.of([
          { key: "Mod-Enter", run: submit },
          { key: "Tab", run: acceptCompletion },
        ]),
        keymap.of([...closeBracketsKeymap, ...defaultKeymap, ...historyKeymap, ...lintKeymap]),
        history(),
        lineNumbers(),
        closeBrackets(),
        bracketMatching(),
        highlighting(language),
        placeholder(props().placeholder),
        autocompletion({ override: [completions(language, scene)], icons: false }),
        linter(
          async ({ state: { doc } }) =>
            (
              await props()
                .check(doc.toString())
                .catch(() => [])
            ).map((found) => locate(doc, found)),
          { delay: 250 },
        ),
        EditorState.readOnly.of(readOnly),
        EditorView.lineWrapping,
        EditorView.domEventHandlers({ beforeinput: typeOverSelection }),
        EditorView.contentAttributes.of({ "aria-label": label, tabindex: "0" }),
        EditorView.updateListener.of(({ docChanged, transactions, state }) => {
          if (docChanged && !transactions.some((change) => change.annotation(shown)))
            props().onInput(state.doc.toString());
        }),
      ],
    });
    if (line) {
      const { doc } = this.#view.state;
      this.#view.dispatch({
        selection: { anchor: doc.line(Math.min(line, doc.lines)).from },
        scrollIntoView: true,
      });
      this.#view.focus();
    }
  }

  /** @param {string} text */
  show(text) {
    const { state } = this.#view;
    if (state.toText(text).eq(state.doc)) return;
    this.#view.dispatch({
      changes: { from: 0, to: state.doc.length, insert: text },
      annotations: shown.of(true),
    });
  }

  destroy() {
    this.#view.destroy();
  }
}

/**
 * Left to itself, Chromium copies the selection's colours into a style attribute, which a strict content
 * security policy forbids.
 * @type {(event: InputEvent, view: EditorView) => boolean}
 */
function typeOverSelection({ inputType, data }, view) {
  const { state } = view;
  if (inputType !== "insertText" || !data || state.readOnly || state.selection.main.empty) return false;
  view.dispatch(state.replaceSelection(data), { userEvent: "input.type", scrollIntoView: true });
  return true;
}

/** @type {(doc: Text, diagnostic: Diagnostic) => import("@codemirror/lint").Diagnostic} */
function locate(doc, { severity, line, column, length, message, suggestion }) {
  const start = doc.line(Math.max(1, Math.min(line, doc.lines)));
  // The reasoner counts characters, and CodeMirror UTF-16 units.
  /** @param {number} characters */
  const offset = (characters) =>
    start.from + [...start.text].slice(0, Math.max(0, characters)).join("").length;
  /** @type {import("@codemirror/lint").Action} */
  const fix = {
    name: `Use ${suggestion}`,
    apply: (view, from, to) => view.dispatch({ changes: { from, to, insert: suggestion } }),
  };
  return {
    from: offset(column - 1),
    to: offset(column - 1 + length),
    severity,
    message,
    actions: suggestion ? [fix] : [],
  };
}
