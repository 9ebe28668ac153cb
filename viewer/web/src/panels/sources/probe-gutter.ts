import { type Extension, type Range, RangeSet, StateEffect, StateField, type Text } from "@codemirror/state";
import { Decoration, EditorView, GutterMarker, gutterLineClass, WidgetType } from "@codemirror/view";
import { visible } from "../../values/text";
import type { LineMark } from "./line-probes";

export const setMarks = StateEffect.define<readonly LineMark[]>();

class NumberMarker extends GutterMarker {
  constructor(override readonly elementClass: string) {
    super();
  }

  override eq(other: GutterMarker): boolean {
    return other.elementClass === this.elementClass;
  }
}

/** At the line's end. A click on it edits the probe. */
class Caption extends WidgetType {
  constructor(readonly mark: LineMark) {
    super();
  }

  override eq({ mark }: Caption): boolean {
    return mark.text === this.mark.text && mark.look === this.mark.look && mark.line === this.mark.line;
  }

  override ignoreEvent(): boolean {
    return false;
  }

  toDOM(): HTMLElement {
    const span = document.createElement("span");
    span.className = `cm-probe-caption cm-probe-${this.mark.look}`;
    span.textContent = visible(this.mark.text);
    span.title = "Edit it (Shift+F9)";
    span.dataset.line = `${this.mark.line}`;
    return span;
  }
}

function drawn(marks: readonly LineMark[], doc: Text) {
  const [numbers, lines] = [[] as Range<GutterMarker>[], [] as Range<Decoration>[]];
  for (const mark of marks.filter(({ line }) => line >= 1 && line <= doc.lines)) {
    const { from, to } = doc.line(mark.line);
    numbers.push(new NumberMarker(`cm-probe cm-probe-${mark.look}`).range(from));
    lines.push(Decoration.widget({ widget: new Caption(mark), side: 1 }).range(to));
    if (mark.isHeld) lines.push(Decoration.line({ class: "cm-held" }).range(from));
  }
  return { numbers: RangeSet.of(numbers, true), lines: Decoration.set(lines, true) };
}

const marks = StateField.define({
  create: ({ doc }) => drawn([], doc),
  update(value, { effects, state }) {
    const given = effects.findLast((effect) => effect.is(setMarks));
    return given ? drawn(given.value, state.doc) : value;
  },
  provide: (field) => [
    gutterLineClass.from(field, ({ numbers }) => numbers),
    EditorView.decorations.from(field, ({ lines }) => lines),
  ],
});

const colours = (colour: string, surface: string) => ({
  "--probe": `var(${colour})`,
  "--probe-surface": `var(${surface})`,
});

const theme = EditorView.theme({
  ".cm-probe-log": colours("--accent", "--accent-surface"),
  ".cm-probe-pause": colours("--warning", "--warning-surface"),
  ".cm-probe-refused": colours("--error", "--error-surface"),
  ".cm-probe-idle": colours("--text-soft", "--selected-idle"),
  ".cm-lineNumbers .cm-gutterElement": { cursor: "pointer" },
  ".cm-lineNumbers .cm-gutterElement.cm-probe": {
    clipPath:
      "polygon(3px 1px, calc(100% - 6px) 1px, 100% 50%, calc(100% - 6px) calc(100% - 1px), 3px calc(100% - 1px))",
    background: "var(--probe)",
    color: "var(--surface)",
  },
  ".cm-lineNumbers .cm-gutterElement.cm-probe-idle": { background: "var(--border)", color: "var(--text)" },
  ".cm-probe-caption": {
    marginLeft: "16px",
    padding: "1px 6px",
    borderRadius: "4px",
    background: "var(--probe-surface)",
    color: "var(--probe)",
    font: "11px var(--font)",
    cursor: "pointer",
    userSelect: "none",
  },
  ".cm-line.cm-held": { background: "var(--warning-surface)", boxShadow: "inset 0 0 0 1px var(--warning)" },
});

export const probeGutter: Extension = [marks, theme];
