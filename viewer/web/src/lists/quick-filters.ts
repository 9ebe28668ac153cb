import { html, nothing, type TemplateResult } from "lit";
import { durationText, shortCount } from "../values/quantities";
import type { ListControls } from "./list-controls";

const slowMs = 500;

const quickFilters = [
  { label: "Pending", term: "status:pending" },
  { label: "Slow", term: `slower:${slowMs}ms` },
  { label: "Failed", term: "status:error" },
];

/** For requests and spans. Each writes its term into the filter, in place of the others'. */
export function quickFiltersView(controls: ListControls): TemplateResult {
  const { filter, pendingCount } = controls.list;
  const terms = filter.split(" ");
  const rest = terms.filter((typed) => quickFilters.every(({ term }) => term !== typed)).join(" ");
  const choice = ({ label, term }: (typeof quickFilters)[number], index: number) => {
    const isOn = terms.includes(term);
    return html`<button type="button" aria-pressed=${isOn} title=${term} @click=${() => controls.setFilter((isOn ? rest : `${rest} ${term}`).trim())}
      >${label}${index === 0 && pendingCount > 0 ? html` <span class="tab-count">${shortCount(pendingCount)}</span>` : nothing}</button>`;
  };
  return html`<div class="segments" role="group" aria-label="Show only">${quickFilters.map(choice)}</div>`;
}

/** Stands out where the filter "Slow" would keep it. */
export function durationCell(duration: number, text = durationText(duration), title?: string): TemplateResult {
  return html`<span class="cell-duration ${duration > slowMs * 1000 ? "is-slow" : ""}" title=${title ?? nothing}>${text}</span>`;
}
