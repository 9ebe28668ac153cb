import { standardKeymap } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { highlightSelectionMatches, openSearchPanel, search, searchKeymap } from "@codemirror/search";
import { EditorState, type Extension, type StateEffect } from "@codemirror/state";
import {
  Decoration,
  drawSelection,
  EditorView,
  highlightActiveLineGutter,
  highlightSpecialChars,
  keymap,
  lineNumbers,
} from "@codemirror/view";
import type { SourcePlace } from "../../protocol/specs.generated";
import { csharpHighlighting } from "../../sources/highlighting";
import { visible } from "../../values/text";
import type { Point } from "../../widgets/menu";
import type { LineMark } from "./line-probes";
import { probeGutter, setMarks } from "./probe-gutter";
import type { SourceTab } from "./source-tabs";

const theme = EditorView.theme({
  "&": { height: "100%", color: "var(--text)" },
  "&.cm-focused": { outline: "none" },
  ".cm-scroller": { font: "12px / 18px var(--font-code)", scrollbarWidth: "thin" },
  ".cm-gutters": { borderColor: "var(--border)", background: "var(--surface)", color: "var(--text-soft)" },
  ".cm-lineNumbers .cm-gutterElement": { padding: "0 8px 0 12px" },
  ".cm-activeLineGutter": { background: "var(--hover)", color: "var(--text)" },
  ".cm-cursor": { borderColor: "var(--text)" },
  ".cm-selectionLayer .cm-selectionBackground": { background: "var(--selected) !important" },
  // See-through, since the selection is drawn behind the lines.
  ".cm-marked": {
    background: "color-mix(in srgb, var(--flash) 65%, transparent)",
    boxShadow: "inset 2px 0 var(--warning)",
  },
  ".cm-searchMatch, .cm-selectionMatch": { background: "none", outline: "1px solid var(--border-strong)" },
  ".cm-searchMatch-selected": { background: "var(--flash)", outlineColor: "var(--warning)" },
  ".cm-specialChar": { color: "var(--error)" },
  ".cm-panels": { borderColor: "var(--border)", background: "var(--surface-raised)", color: "inherit", zIndex: "auto" },
  ".cm-textfield, .cm-button": {
    border: "1px solid var(--border)",
    borderRadius: "5px",
    background: "var(--surface)",
    color: "inherit",
    font: "inherit",
  },
  ".cm-panel.cm-search label": { fontSize: "inherit", whiteSpace: "nowrap" },
  ".cm-panel.cm-search [type=checkbox]": { verticalAlign: "middle" },
  ".cm-panel.cm-search [name=close]": { top: "4px", right: "8px", color: "inherit", cursor: "pointer" },
  ".cm-panel.cm-search [name=select]": { display: "none" },
});

const reading = [
  EditorState.readOnly.of(true),
  EditorState.phrases.of({ next: "Next", previous: "Previous", regexp: "regex", "by word": "whole word" }),
  EditorView.contentAttributes.of({ "aria-label": "Source", inputmode: "none", tabindex: "0" }),
  highlightActiveLineGutter(),
  drawSelection(),
  highlightSpecialChars({ addSpecialChars: /\p{Cf}/u, render: (code) => escaped(code) }),
  csharpHighlighting,
  bracketMatching(),
  search({ top: true }),
  highlightSelectionMatches(),
  keymap.of([...searchKeymap, ...standardKeymap]),
  theme,
  probeGutter,
];

export interface LineEvents {
  /** A click on its number. */
  toggle(line: number): void;
  edit(line: number): void;
  showMenu(line: number, at: Point): void;
}

/** Shows one tab at a time, each as it was left. It lives in a shadow root, as the console's prompt does. */
export class SourceEditor {
  readonly element = document.createElement("div");
  readonly #view: EditorView;
  readonly #left = new WeakMap<SourceTab, { state: EditorState; scroll: StateEffect<unknown> }>();
  #shown: SourceTab | undefined;

  readonly #extensions: Extension;
  #marks = "";

  constructor(events: LineEvents) {
    this.#extensions = [reading, lineHandlers(events)];
    const root = this.element.attachShadow({ mode: "open" });
    this.element.className = "source-editor";
    this.#view = new EditorView({ root, parent: root });
  }

  /** The caret's. */
  get line(): number {
    const { doc, selection } = this.#view.state;
    return doc.lineAt(selection.main.head).number;
  }

  /** Call it before the element is hidden, which loses its scroll position. Tells whether a tab has come into view. */
  show(tab: SourceTab | undefined): boolean {
    if (tab === this.#shown) return false;
    if (this.#shown) this.#left.set(this.#shown, { state: this.#view.state, scroll: this.#view.scrollSnapshot() });
    this.#shown = tab;
    if (!tab) return false;

    const left = this.#left.get(tab);
    const state = left?.state ?? stateOf(tab.source.text, tab.place, this.#extensions);
    this.#marks = "";
    this.#view.setState(state);
    this.#view.dispatch({
      effects: left?.scroll ?? EditorView.scrollIntoView(state.selection.main.head, { y: "center" }),
    });
    return true;
  }

  mark(marks: readonly LineMark[]): void {
    const next = JSON.stringify(marks);
    if (next !== this.#marks) this.#view.dispatch({ effects: setMarks.of(marks) });
    this.#marks = next;
  }

  find(): void {
    openSearchPanel(this.#view);
  }

  focus(): void {
    this.#view.focus();
  }
}

function lineHandlers(events: LineEvents): Extension {
  const numberAt = (view: EditorView, position: number) => view.state.doc.lineAt(position).number;
  const menu = (line: number, event: Event) => {
    events.showMenu(line, { x: (event as MouseEvent).clientX, y: (event as MouseEvent).clientY });
    return true;
  };
  return [
    lineNumbers({
      domEventHandlers: {
        click(view, { from }, event) {
          if ((event as MouseEvent).shiftKey) events.edit(numberAt(view, from));
          else events.toggle(numberAt(view, from));
          return true;
        },
        contextmenu: (view, { from }, event) => menu(numberAt(view, from), event),
      },
    }),
    EditorView.domEventHandlers({
      click({ target }) {
        const line = (target as HTMLElement).dataset?.line;
        if (line) events.edit(Number(line));
      },
      // A selection keeps the browser's own menu, which can copy it. The menu key has no button, and goes by the caret.
      contextmenu(event, view) {
        const { empty, head } = view.state.selection.main;
        const position = event.button === 2 ? view.posAtCoords({ x: event.clientX, y: event.clientY }, false) : head;
        return empty && menu(numberAt(view, position), event);
      },
    }),
  ];
}

function stateOf(text: string, { line, column }: SourcePlace, extensions: Extension): EditorState {
  const { doc } = EditorState.create({ doc: text });
  if (!line) return EditorState.create({ doc, extensions });

  const { from, to } = doc.line(Math.min(line, doc.lines));
  const mark = EditorView.decorations.of(Decoration.set(Decoration.line({ class: "cm-marked" }).range(from)));
  const anchor = Math.min(from + (column || 1) - 1, to);
  return EditorState.create({ doc, selection: { anchor }, extensions: [extensions, mark] });
}

function escaped(code: number): HTMLElement {
  const span = document.createElement("span");
  span.className = "cm-specialChar";
  span.textContent = visible(String.fromCodePoint(code));
  return span;
}
