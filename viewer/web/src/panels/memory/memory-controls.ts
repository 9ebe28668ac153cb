import { html, nothing, type TemplateResult } from "lit";
import { bytesText, durationText, timeOfDay } from "../../values/quantities";
import { counted, visible } from "../../values/text";
import { errorBar, noticeView, placeholder } from "../../widgets/controls";
import type { MenuItem } from "../../widgets/menu-item";
import { shortcutLabel } from "../../widgets/shortcuts";
import type { FieldDelegate } from "../../widgets/suggest-field";
import { filterField } from "../../widgets/suggest-field";
import type { MemoryPart, MemoryScope } from "./memory-scope";
import type { Operation } from "./operation";

/** How a reading of the heap was made. */
export interface Reading {
  readonly collected?: boolean;
  readonly pauseMilliseconds: number;
  /** In milliseconds since 1970. */
  readonly takenAt: number;
}

export const blank = html`<div class="placeholder"></div>`;

/** Its progress while it runs, then its failure if it had one. */
export function operationView(operation: Operation): unknown {
  const { progress, failure } = operation;
  if (failure) return errorBar(visible(failure.replaceAll("`", "")));
  if (!progress) return nothing;
  return html`<div class="memory-progress">
    <span role="status">${visible(progress.step)}…</span>
    <progress aria-label="Progress" value=${progress.share ?? nothing}></progress>
    <button type="button" class="button" title="Escape" @click=${() => operation.cancel()}>Cancel</button>
  </div>`;
}

export function notesView(notes: readonly string[] | undefined, remedy?: unknown): unknown {
  if (!notes?.length) return nothing;
  return html`<div class="bar memory-notes" role="note"><span>${visible(notes.join(" ").replaceAll("`", ""))} ${remedy}</span></div>`;
}

/** Stands in for a result that is not there yet. Buttons are left out where a field has to be filled first. */
export function invitation(part: MemoryPart, scope: MemoryScope, title: string, help: unknown, buttons?: unknown) {
  if (part.operation.isRunning) return blank;
  if (scope.hasEnded) return placeholder("Nothing was read while the process was attached.");
  return placeholder(
    title,
    html`<p>${help}</p>
      ${buttons ? html`<div class="details-actions">${buttons}</div>` : nothing}
      ${scope.isDump ? nothing : html`<p class="memory-cost">The app is stopped while its heap is read.</p>`}`,
  );
}

export function statusView(part: MemoryPart, scope: MemoryScope, figures: unknown, reading?: Reading): TemplateResult {
  const notice = part.operation.wasCancelled ? { text: "Cancelled." } : part.notice;
  return html`<div class="status-bar">
    ${figures}
    ${reading && !scope.isDump ? html`<span>At ${timeOfDay(reading.takenAt * 1000)}, ${pauseText(reading)}</span>` : nothing}
    ${noticeView(notice)}
  </div>`;
}

export function garbageTag({ collected }: Reading, warning: string): TemplateResult {
  return collected
    ? html`<span class="token-tag" title="A full collection ran just before.">after a collection</span>`
    : html`<span class="token-tag tag-warning" title=${warning}>garbage included</span>`;
}

export function typeField(text: string, scope: MemoryScope, changed: (text: string) => void): TemplateResult {
  const delegate: FieldDelegate = {
    label: "Type",
    placeholder: "A type or an interface, as in Shop.Order",
    suggest: (typed) => scope.suggestTypes(typed),
    changed,
  };
  return filterField(text, delegate);
}

/** For the toolbar around fields: Enter in any of them asks. */
export function onEnter(ask: () => void): (event: KeyboardEvent) => void {
  return (event) => {
    if (event.key === "Enter" && !event.isComposing && (event.target as Element).matches("input")) ask();
  };
}

/** A size, over a bar that shows its share of a whole. */
export function sizeCell(bytes: number, whole: number, title = counted(bytes, "byte")): TemplateResult {
  const share = whole > 0 ? Math.min(100, (100 * bytes) / whole) : 0;
  return html`<span class="memory-cell memory-size" title=${title} .style=${`--share:${share < 0.5 ? 0 : share}%`}
    >${bytesText(bytes)}<span class="memory-share">${share > 0 && share < 0.5 ? "<1" : Math.round(share)}%</span></span
  >`;
}

/** For the pointer only: the keyboard has the shortcut and the menu, so it is no part of the row's name. */
export function rowLink(text: string, action: MenuItem | undefined): unknown {
  if (!action) return nothing;
  return html`<button type="button" class="row-button memory-link" tabindex="-1" aria-hidden="true" data-text=${text}
    title="${action.label} (${shortcutLabel(action.shortcut ?? "")})" @click=${action.run}></button>`;
}

function pauseText({ pauseMilliseconds, collected }: Reading): string {
  return `stopping the app for ${durationText(pauseMilliseconds * 1000)}${collected ? " with the collection" : ""}`;
}
