import { html, nothing, type TemplateResult } from "lit";
import { keyed } from "lit/directives/keyed.js";
import { bytesText } from "../../../values/quantities";
import { counted, grouped, visible } from "../../../values/text";
import { placeholder } from "../../../widgets/controls";
import { icon } from "../../../widgets/icons";
import type { TreeDelegate } from "../../../widgets/virtual-tree";
import "../../../widgets/virtual-tree";
import { rowLink, sizeCell } from "../memory-controls";
import type { CensusPresenter } from "./census-presenter";
import type { Column, TypeRow } from "./census-table";
import { generationNames } from "./kept-census";

export function tableView(presenter: CensusPresenter): TemplateResult {
  const { table, selected, choice } = presenter;
  const delegate: TreeDelegate<TypeRow> = {
    content: (row) => rowView(row, presenter),
    select: (row) => presenter.select(row),
    actions: (row) => presenter.actionsOf(row),
    activate: (row) => activate(row, presenter),
  };
  // A tree keeps its rows in view as they move, but a new order is read from the top.
  const { census, baseline, generation, filter, onlyMine, sortedBy, isReversed } = choice;
  const order = [census?.number, baseline?.number, generation, filter, onlyMine, sortedBy, isReversed].join();
  return html`${headView(presenter)}
  ${
    table.rows.length > 0
      ? keyed(
          order,
          html`<virtual-tree class="lines" aria-label="Types" .items=${table.rows} .selected=${selected} .delegate=${delegate}></virtual-tree>`,
        )
      : placeholder("No type matches the filter.")
  }`;
}

export function activate({ type }: TypeRow, { scope }: CensusPresenter): void {
  if (!scope.hasEnded) scope.findInstances(type.name);
}

export function changeText(change: number, text: (amount: number) => string): string {
  return change === 0 ? "0" : (change > 0 ? "+" : "−") + text(Math.abs(change));
}

export function changeStyle(change: number): string {
  return change > 0 ? "has-grown" : change < 0 ? "has-shrunk" : "is-faint";
}

function headView(presenter: CensusPresenter): TemplateResult {
  const { census, baseline, sortedBy, isReversed } = presenter.choice;
  const head = (column: Column, text: string, style: string, label = text) => {
    const isUp = (column === "name") !== isReversed;
    const order = column === sortedBy ? `, now ${isUp ? "ascending" : "descending"}` : "";
    return html`<button type="button" class="${style} ${isUp ? "" : "is-descending"}" aria-label="Sort by ${label}${order}"
      aria-pressed=${column === sortedBy} @click=${() => presenter.sortBy(column)}>${text}${column === sortedBy ? icon("up") : nothing}</button>`;
  };
  return html`<div class="memory-head">
    ${head("name", "Type", "cell-main")} ${head("count", "Count", "memory-cell census-count")}
    ${baseline ? head("countChange", "± Count", "memory-cell", "± Count") : nothing}
    ${head("bytes", "Size", "memory-cell memory-size")}
    ${baseline ? head("bytesChange", "± Size", "memory-cell") : nothing}
    ${census?.generations ? html`<span class="census-generations">Generations</span>` : nothing}
  </div>`;
}

function rowView(row: TypeRow, presenter: CensusPresenter): TemplateResult {
  const { type, count, bytes, countChange, bytesChange } = row;
  const { census, baseline } = presenter.choice;
  const actions = presenter.actionsOf(row);
  const link = (text: string, key: string) =>
    rowLink(
      text,
      actions.find(({ shortcut }) => shortcut === key),
    );
  const change = (amount: number, text: (amount: number) => string) =>
    baseline ? html` <span class="memory-cell ${changeStyle(amount)}">${changeText(amount, text)}</span>` : nothing;
  const isNew = baseline && !baseline.types.has(type.key);
  return html`<span class="row-text cell-main" title="${visible(type.name)}\nin ${visible(type.assembly)}"
      ><span class="memory-type owner-${type.owner}">${visible(type.short)}</span
      >${isNew ? html` <span class="token-tag">new</span>` : nothing} <span class="census-namespace">${visible(type.namespace)}</span></span
    >${link("Instances", "Alt+I")}${link("Why alive", "Alt+W")}
    <span class="memory-cell census-count">${grouped(count)}</span>${change(countChange, grouped)}
    ${sizeCell(bytes, presenter.table.whole)}${change(bytesChange, bytesText)}
    ${census?.generations ? generationsCell(census.types.get(type.key)?.generations ?? []) : nothing}`;
}

function generationsCell(tallies: NonNullable<TypeRow["type"]["generations"]>): TemplateResult {
  const parts = tallies.flatMap((tally, index) => (tally.count > 0 ? { ...tally, index } : []));
  const text = parts
    .map(({ count, bytes, index }) => `${generationNames[index]}: ${counted(count, "object")}, ${bytesText(bytes)}`)
    .join("\n");
  return html`<span class="census-generations" title=${text}
    >${parts.map(({ bytes, index }) => html`<i class="generation-${index}" .style=${`flex-grow:${bytes}`}></i>`)}</span
  >`;
}
