import { html, nothing, type TemplateResult } from "lit";
import { bytesText } from "../../../values/quantities";
import { counted, visible } from "../../../values/text";
import { icon } from "../../../widgets/icons";
import type { MenuItem } from "../../../widgets/menu-item";
import { operationView, statusView } from "../memory-controls";
import type { MemoryPart, MemoryScope } from "../memory-scope";
import type { HeapGraph } from "./heap-graph";
import type { Remark } from "./node-outline";

/** The graph's progress or failure, or the offer to make it from a dump. */
export function graphBars(graph: HeapGraph): unknown {
  const { offer } = graph;
  if (!offer) return operationView(graph.operation);
  return html`<div class="bar bar-warning" role="alert">
    ${icon("warning")}<span>${visible(offer.reason)}</span>
    <button type="button" class="button" @click=${offer.accept}>Go on with a dump</button>
    <button type="button" class="button" @click=${() => graph.decline()}>Not now</button>
  </div>`;
}

export function graphStatus(part: MemoryPart, scope: MemoryScope, { taken }: HeapGraph): TemplateResult {
  const figures =
    taken &&
    html`<span class="list-count">The heap: ${bytesText(taken.alive.bytes)} alive in ${counted(taken.alive.count, "object")}</span>
      <span title="No root leads to it, so it is in no path and no size.">${bytesText(taken.garbage.bytes)} of garbage left out</span>
      ${taken.own.count > 0 ? html`<span>${bytesText(taken.own.bytes)} held only by Inspector</span>` : nothing}`;
  return statusView(part, scope, figures ?? nothing, taken);
}

export function remarkView({ text, isWarning }: Remark, [action]: readonly MenuItem[]): TemplateResult {
  return html`<span class="row-text note ${isWarning ? "note-warning" : ""}" title=${visible(text)}>${visible(text)}</span>
    ${action ? html`<button type="button" class="row-button" tabindex="-1" @click=${action.run}>${action.label}</button>` : nothing}`;
}
