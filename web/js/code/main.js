// CodeMirror, set up for model text. It is bundled on its own and loads when the editor first opens.
import { defaultKeymap, history, historyKeymap, isolateHistory, redo, undo } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { setDiagnostics } from "@codemirror/lint";
import { Compartment } from "@codemirror/state";
import { EditorView, keymap, lineNumbers } from "@codemirror/view";
import { highlighting } from "./highlight.js";

export class Code {
  #view;
  #label = new Compartment();

  /**
   * @param {HTMLElement} parent
   * @param {string} text
   * @param {(text: string) => void} onChange
   * @param {(text: string) => boolean} takePaste Returns whether it has dealt with the pasted text.
   */
  constructor(parent, text, onChange, takePaste) {
    const extensions = [
      lineNumbers(),
      history(),
      bracketMatching(),
      highlighting,
      keymap.of([...defaultKeymap, ...historyKeymap]),
      this.#label.of([]),
      EditorView.lineWrapping,
      // Word's soft line ends count as lines in a model, so they must here too.
      EditorView.clipboardInputFilter.of((pasted) => pasted.replace(/[\v\u2028\u2029]/g, "\n").replace(/\uFEFF/g, "")),
      EditorView.domEventHandlers({ paste: (event) => takePaste(event.clipboardData?.getData("text/plain") ?? "") }),
      EditorView.updateListener.of((update) => update.docChanged && onChange(update.state.doc.toString())),
    ];
    this.#view = new EditorView({ parent, doc: text, extensions });
  }

  /** @param {string} label */
  name(label) {
    this.#view.dispatch({
      effects: this.#label.reconfigure(EditorView.contentAttributes.of({ "aria-label": label, tabindex: "0" })),
    });
  }

  /** One step to undo, which touches only the part that differs. @param {string} text */
  replace(text) {
    const old = this.#view.state.doc.toString();
    const shorter = Math.min(old.length, text.length);
    let [from, kept] = [0, 0];
    while (from < shorter && old[from] === text[from]) from++;
    while (from + kept < shorter && old.at(-1 - kept) === text.at(-1 - kept)) kept++;
    const changes = { from, to: old.length - kept, insert: text.slice(from, text.length - kept) };
    this.#view.dispatch({ changes, annotations: isolateHistory.of("full") });
  }

  /** @param {string} text */
  insert(text) {
    this.#view.dispatch(this.#view.state.replaceSelection(text), { annotations: isolateHistory.of("full") });
  }

  /** @param {[line: number, column: number, length: number, message: string, isWarning: boolean][]} marks */
  mark(marks) {
    const diagnostics = marks.map(([line, column, length, message, isWarning]) => ({
      from: this.#offset(line, column),
      to: this.#offset(line, column + length),
      severity: /** @type {"warning" | "error"} */ (isWarning ? "warning" : "error"),
      message,
    }));
    this.#view.dispatch(setDiagnostics(this.#view.state, diagnostics));
  }

  /** @param {number} line @param {number} column */
  reveal(line, column) {
    this.#view.dispatch({ selection: { anchor: this.#offset(line, column) }, scrollIntoView: true });
    this.#view.focus();
  }

  /** @param {boolean} isForward */
  step(isForward) {
    (isForward ? redo : undo)(this.#view);
  }

  close() {
    this.#view.destroy();
  }

  /** Columns count characters, and CodeMirror counts UTF-16 units. @param {number} line @param {number} column */
  #offset(line, column) {
    const { doc } = this.#view.state;
    const { from, text } = doc.line(Math.min(line, doc.lines));
    return from + [...text.slice(0, 2 * column)].slice(0, column - 1).join("").length;
  }
}
