import { html, nothing, type TemplateResult } from "lit";
import { oneLine, placeCell, processCell, timeCell } from "../../lists/cells";
import type { RecordedValue } from "../../protocol/specs.generated";
import { hitParts } from "../../recording/hits";
import type { ListRow } from "../../recording/list-row";
import type { PanelContext } from "../../toolbox/panel";
import { previewView } from "../../values/preview-view";
import { durationText } from "../../values/quantities";
import { visible } from "../../values/text";

const shownValues = 8;

/** A call's outcome has room of its own, since long arguments would push it out of sight. */
export function hitView(row: ListRow, context: PanelContext): unknown {
  const { hit, errors: [error] = [], thread } = row.record;
  if (!hit) return nothing;
  const { given, result } = hitParts(row.record);
  const name = html`<span class="hit-method">${visible(hit.method)}</span>`;
  const text =
    hit.duration !== undefined
      ? html`${name}(${valuesView(given)})`
      : html`${name} ${hit.message === undefined ? valuesView(given) : oneLine(hit.message)}`;
  const outcome = error
    ? html`<span class="row-text hit-outcome is-error">threw ${visible(error.type.replace(/^(\w+\.)+/, ""))}: ${oneLine(error.message)}</span>`
    : result && html`<span class="row-text hit-outcome">→ ${previewView(result.value)}</span>`;
  return html`${timeCell(row.time)}${processCell(row.process, context)}
    <span class="row-text hit-text">${hit.hold ? html`<span class="token-tag tag-warning">held</span> ` : nothing}${text}</span>
    ${outcome ?? nothing}
    <span class="hit-duration">${hit.duration === undefined ? nothing : durationText(hit.duration)}</span>
    <span class="cell-source hit-thread">${thread ? `thread ${thread}` : nothing}</span>${placeCell(row, context)}`;
}

function valuesView(values: readonly RecordedValue[]): TemplateResult[] {
  return values
    .filter(({ name }) => name !== "this")
    .slice(0, shownValues + 1)
    .map(({ name, value }, index) =>
      index === shownValues
        ? html`, …`
        : html`${index > 0 ? ", " : ""}<span class="token-name">${visible(name)}</span>: ${previewView(value)}`,
    );
}
