import { html, nothing, type TemplateResult } from "lit";
import { thrownFrom } from "../recording/exception-groups";
import { type ListRow, type Process, processLabel } from "../recording/list-row";
import type { Stack } from "../recording/stacks";
import { placeOf } from "../sources/frames";
import { frameLink, stackView } from "../sources/stack-view";
import type { PanelContext } from "../toolbox/panel";
import { timeOfDay } from "../values/quantities";
import { counted, visible } from "../values/text";

// Wider than any window.
const lineChars = 500;
const processColours = 5;

/** The start of a text of any length, on one line. */
export function oneLine(text: string): string {
  return visible(text.length > lineChars ? `${text.slice(0, lineChars)}…` : text);
}

export function timeCell(time: number): TemplateResult {
  return html`<span class="cell-time">${timeOfDay(time)}</span>`;
}

export function processCell(process: Process | undefined, { recording }: PanelContext): unknown {
  if (!recording.hasSeveral) return nothing;
  const title = process ? visible(processLabel(process)) : "";
  return html`<span class="cell-process colour-${(process?.pid ?? 0) % processColours}" title=${title}
    ><span>${visible(process?.name ?? "")}</span> <span>${process?.pid}</span></span
  >`;
}

export function placeCell(row: ListRow, context: PanelContext): TemplateResult {
  const stack = row.place ?? thrownFrom(row);
  const place = stack && placeOf(context.recording.stacks.framesOf(stack) ?? [], context.code);
  return html`<span class="cell-place">${place ? frameLink(place, context) : nothing}</span>`;
}

function markText({ mark, record }: ListRow): string {
  if (mark !== "dropped") return record.note ?? "";
  return `${counted(record.dropped ?? 0, "record was", "records were")} dropped here, because the app made them faster than they could be sent.`;
}

export function markView(row: ListRow, context: PanelContext): TemplateResult {
  const process = row.mark === "ended" || !row.process ? nothing : processCell(row.process, context);
  const text = oneLine(markText(row));
  return html`${timeCell(row.time)}${process}<span class="row-text mark mark-${row.mark}" title=${text}>${text}</span>`;
}

export function mappedStackView(
  stack: Stack,
  context: PanelContext,
  fold?: { unfolded: boolean; onToggle(unfolded: boolean): void },
): unknown {
  const frames = context.recording.stacks.framesOf(stack);
  return frames
    ? stackView({ frames, omitted: stack.chain.omitted, ...fold }, context)
    : html`<span class="token-remark">…</span>`;
}
