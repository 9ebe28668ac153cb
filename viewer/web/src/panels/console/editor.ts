import { acceptCompletion, autocompletion, type CompletionContext, completionStatus } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap, insertNewlineAndIndent } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { Prec } from "@codemirror/state";
import { EditorView, keymap, placeholder } from "@codemirror/view";
import type { Completions } from "../../protocol/specs.generated";
import { csharpHighlighting } from "../../sources/highlighting";
import { visible } from "../../values/text";

export interface EditorEvents {
  changed(code: string, caret: number): void;
  /** False where the code is unfinished, and Enter should start a new line. */
  submit(force: boolean): boolean;
  recall(step: -1 | 1): boolean;
  stop(): boolean;
  complete(code: string, caret: number): Promise<Completions | undefined>;
}

const theme = EditorView.theme({
  "&": { maxHeight: "30vh", color: "var(--text)" },
  "&.cm-focused": { outline: "none" },
  ".cm-scroller": { font: "12px / 20px var(--font-code)" },
  ".cm-content": { padding: "2px 0", caretColor: "var(--text)" },
  ".cm-line": { padding: "0" },
  ".cm-placeholder": { color: "var(--text-soft)", fontFamily: "var(--font)" },
  ".cm-tooltip": {
    border: "1px solid var(--border)",
    borderRadius: "6px",
    background: "var(--surface)",
    boxShadow: "0 4px 16px var(--shadow)",
  },
  ".cm-tooltip.cm-tooltip-autocomplete > ul": { maxHeight: "220px", font: "12px var(--font-code)" },
  ".cm-tooltip.cm-tooltip-autocomplete > ul > li": { padding: "3px 8px" },
  ".cm-tooltip.cm-tooltip-autocomplete > ul > li[aria-selected]": {
    background: "var(--selected)",
    color: "var(--text)",
  },
  ".cm-completionDetail": { marginLeft: "2ch", color: "var(--text-soft)", fontStyle: "normal" },
  ".cm-completionMatchedText": { color: "var(--accent)", fontWeight: "bold", textDecoration: "none" },
});

/** The prompt. It lives in a shadow root, where CodeMirror's styles need no exception to the content security policy. */
export class Editor {
  readonly element = document.createElement("div");
  readonly #view: EditorView;

  constructor(events: EditorEvents) {
    const root = this.element.attachShadow({ mode: "open" });
    const recall = (step: -1 | 1) => (view: EditorView) => {
      const { doc, selection } = view.state;
      const isAtEdge = doc.lineAt(selection.main.head).number === (step < 0 ? 1 : doc.lines);
      return isAtEdge && completionStatus(view.state) !== "active" && events.recall(step);
    };
    const complete = async ({ state, pos, explicit }: CompletionContext) => {
      if (!explicit && !/[\p{L}\d_$.]/u.test(state.sliceDoc(pos - 1, pos))) return null;
      const found = await events.complete(state.doc.toString(), pos);
      const options = found?.items.map(({ label, detail }, index) => ({
        label,
        detail: visible(detail ?? ""),
        boost: -index / 4,
      }));
      return found && options ? { from: found.start, options } : null;
    };
    const keys = keymap.of([
      {
        key: "Enter",
        run: (view) => events.submit(false) || insertNewlineAndIndent(view),
        shift: insertNewlineAndIndent,
      },
      { key: "Mod-Enter", run: () => events.submit(true) },
      { key: "Tab", run: acceptCompletion },
      { key: "ArrowUp", run: recall(-1) },
      { key: "ArrowDown", run: recall(1) },
      { key: "Ctrl-c", run: ({ state }) => state.selection.main.empty && events.stop() },
    ]);

    this.element.className = "editor";
    this.#view = new EditorView({
      root,
      parent: root,
      extensions: [
        Prec.highest(keys),
        autocompletion({
          override: [complete],
          icons: false,
          aboveCursor: true,
          activateOnTypingDelay: 30,
          interactionDelay: 0,
        }),
        history(),
        keymap.of([...defaultKeymap, ...historyKeymap]),
        csharpHighlighting,
        bracketMatching(),
        placeholder("C#. $0 is the selected object, and $_ the last result"),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ "aria-label": "C# code" }),
        EditorView.updateListener.of(({ docChanged, selectionSet, state }) => {
          if (docChanged || selectionSet) events.changed(state.doc.toString(), state.selection.main.head);
        }),
        theme,
      ],
    });
  }

  /** Does nothing if that is what it holds. */
  setCode(code: string): void {
    const { doc } = this.#view.state;
    if (doc.toString() === code) return;
    const text = this.#view.state.toText(code);
    this.#view.dispatch({ changes: { from: 0, to: doc.length, insert: text }, selection: { anchor: text.length } });
  }

  focus(): void {
    this.#view.focus();
  }
}
