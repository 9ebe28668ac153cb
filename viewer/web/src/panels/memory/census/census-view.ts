import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { bytesText, timeOfDay } from "../../../values/quantities";
import { counted, grouped, visible } from "../../../values/text";
import { button, checkbox, iconButton, textButton } from "../../../widgets/controls";
import { icon } from "../../../widgets/icons";
import { below, showMenu } from "../../../widgets/menu";
import { shortcutLabel } from "../../../widgets/shortcuts";
import type { FieldDelegate } from "../../../widgets/suggest-field";
import type { VirtualTree } from "../../../widgets/virtual-tree";
import { garbageTag, invitation, notesView, onEnter, operationView, statusView } from "../memory-controls";
import type { CensusPresenter } from "./census-presenter";
import { leakSeconds } from "./census-presenter";
import { type Measure, type TypeRow, termFor } from "./census-table";
import { generationNames, type KeptCensus } from "./kept-census";
import { activate, changeStyle, changeText, tableView } from "./table-view";
import type { TreemapDelegate } from "./type-treemap";
import "./type-treemap";

const areas: Readonly<Record<Measure, string>> = {
  bytes: "Size",
  count: "Count",
  bytesChange: "Growth in size",
  countChange: "Growth in count",
};

export function censusView(presenter: CensusPresenter): TemplateResult {
  const { scope, choice, operation } = presenter;
  const { census, baseline } = choice;
  const help = `A census counts the objects of every type. To look for a leak, two are taken ${leakSeconds} seconds apart${scope.context.target.readOnly ? "" : ", each after a collection,"} and compared.`;
  const buttons = [
    scope.isDump ? nothing : button("Look for a leak", () => presenter.lookForLeak(), { isMain: true }),
    button("Take a census", () => presenter.take()),
  ];
  return html`${census ? toolbarView(presenter) : nothing}${operationView(operation)}
    ${
      census
        ? html`<div class="census ${baseline ? "is-compared" : ""}">
            ${scope.isDump ? nothing : keptView(presenter)}
            <div class="census-main">
              ${summaryView(census, presenter)}${cautionsView(census, presenter)}${suspectsView(presenter)}
              ${presenter.showsTreemap ? treemapView(presenter) : nothing}${tableView(presenter)}
            </div>
          </div>`
        : invitation(presenter, scope, "See what is in the heap", help, buttons)
    }
    ${statusView(presenter, scope, census ? figuresView(census, presenter) : nothing, census)}`;
}

function toolbarView(presenter: CensusPresenter): TemplateResult {
  const { choice, censuses, scope } = presenter;
  const others = censuses.filter((census) => census !== choice.census);
  const filter: FieldDelegate = {
    label: "Filter types",
    placeholder: "Filter, as in Order -List or namespace:Shop",
    changed: (text) => presenter.choose({ filter: text }),
  };
  const offerExports = (event: MouseEvent) => showMenu("Export", presenter.exports(), below(event));
  const take = html`<button type="button" class="button button-main" title="Stops the app for a moment (${shortcutLabel("Mod+E")})"
    ?disabled=${!presenter.canTake} @click=${() => presenter.take()}>Take a census</button>`;
  const compare = html`<select aria-label="Compare with" ?disabled=${others.length === 0}
    @change=${(event: Event) => presenter.compareWith(others[(event.target as HTMLSelectElement).selectedIndex - 1])}>
    <option .selected=${live(!choice.baseline)}>No comparison</option>
    ${others.map((other) => html`<option .selected=${live(other === choice.baseline)}>Since census ${other.number}</option>`)}
  </select>`;
  return html`<div class="toolbar">
    ${scope.isDump ? nothing : [take, compare]}
    <suggest-field class="list-filter" @keydown=${onEnter(() => tree()?.focus())} .value=${live(choice.filter)} .delegate=${filter}></suggest-field>
    ${checkbox("My code only", choice.onlyMine, (onlyMine) => presenter.choose({ onlyMine }), { title: "Leaves out the types of the framework and of packages" })}
    ${iconButton({ icon: "tiles", label: "Treemap", pressed: presenter.showsTreemap, onClick: () => presenter.toggleTreemap() })}
    ${iconButton({ icon: "download", label: "Export the census", onClick: offerExports })}
  </div>`;
}

function keptView(presenter: CensusPresenter): TemplateResult {
  const { censuses, choice } = presenter;
  const most = Math.max(...censuses.map(({ total }) => total.bytes), 1);
  const item = (census: KeptCensus) => html`<li class=${census === choice.census ? "is-shown" : ""}>
    <button type="button" class="census-card" aria-pressed=${census === choice.census} @click=${() => presenter.show(census)}>
      <b>Census ${census.number}</b> ${census === choice.baseline ? html`<span class="token-tag">baseline</span>` : nothing}
      <span class="census-card-facts"><span>${timeOfDay(census.takenAt * 1000).slice(0, 8)}</span> <span>${bytesText(census.total.bytes)}</span></span>
      <i .style=${`width:${(100 * census.total.bytes) / most}%`}></i>
    </button>
    ${iconButton({ icon: "close", label: `Remove census ${census.number}`, onClick: () => presenter.remove(census) })}
  </li>`;
  return html`<ul class="census-kept" aria-label="Censuses">${censuses.map(item)}</ul>`;
}

function summaryView(census: KeptCensus, presenter: CensusPresenter): TemplateResult {
  const { baseline, generation } = presenter.choice;
  const { total, generations = [] } = census;
  const change = baseline && total.bytes - baseline.total.bytes;
  const part = (name: string, index: number) => {
    const { count = 0, bytes = 0 } = generations[index] ?? {};
    if (count === 0 && index !== generation) return nothing;
    return html`<button type="button" aria-pressed=${index === generation} title="${counted(count, "object")}. A click counts only these."
      @click=${() => presenter.choose({ generation: index === generation ? undefined : index })}
      ><i class="generation-${index}"></i>${name} <b>${bytesText(bytes)}</b></button>`;
  };
  return html`<div class="memory-summary">
    <span><strong>${bytesText(total.bytes)}</strong> in ${counted(total.count, "object")}</span>
    ${change === undefined ? nothing : html`<span><b class=${changeStyle(change)}>${changeText(change, bytesText)}</b> since census ${baseline?.number}</span>`}
    ${garbageTag(census, "Objects that the next collection would free are counted too.")}
    ${generations.length > 0 ? html`<div class="segments census-legend" role="group" aria-label="Generations">${generationNames.map(part)}</div>` : nothing}
  </div>`;
}

function cautionsView(census: KeptCensus, presenter: CensusPresenter): unknown {
  const { baseline } = presenter.choice;
  if (!baseline || (census.collected && baseline.collected)) return notesView(census.notes);
  const caution = census.collected
    ? `Census ${baseline.number} includes garbage, which may hide growth.`
    : "Some of the growth may be garbage.";
  const canCollect = presenter.canTake && !presenter.scope.context.target.readOnly;
  return notesView(
    [...(census.notes ?? []), caution],
    canCollect ? textButton("Compare live objects only", () => presenter.lookForLeak()) : nothing,
  );
}

function suspectsView({ suspects, scope }: CensusPresenter): unknown {
  if (suspects.length === 0 || scope.hasEnded) return nothing;
  const suspect = ({ type, countChange }: TypeRow) =>
    html`<button type="button" class="button" title="Why are they alive?\n${visible(type.name)}" @click=${() => scope.explain({ kind: "type", type: type.name })}
      ><span class="row-text">${visible(type.short)}</span> <b class="has-grown">+${grouped(countChange)}</b></button>`;
  return html`<div class="memory-summary census-suspects" role="group" aria-label="The app's types that grew most">
    <span>Of the app's types, these grew most. See what holds them:</span>${suspects.map(suspect)}
  </div>`;
}

function treemapView(presenter: CensusPresenter): TemplateResult {
  const { table, choice, grouping, selected } = presenter;
  const measure = choice.sortedBy === "name" ? "bytes" : choice.sortedBy;
  const delegate: TreemapDelegate = {
    select(row) {
      presenter.select(row);
      tree()?.focus({ preventScroll: true });
      void tree()?.showSelected();
    },
    activate: (row) => activate(row, presenter),
    showMenu: (row, at) => showMenu("Row actions", presenter.actionsOf(row), at),
    narrowTo(group) {
      const term = termFor(grouping, group);
      presenter.choose({ filter: choice.filter === term ? "" : term });
    },
  };
  const groupBy = (by: typeof grouping) =>
    html`<button type="button" aria-pressed=${by === grouping} @click=${() => presenter.setGrouping(by)}>${by}</button>`;
  const back = html`<button type="button" class="row-button" @click=${() => presenter.choose({ filter: "" })}>${icon("close")}Clear the filter</button>`;
  return html`<div class="census-treemap">
    <div class="treemap-caption">
      <span>${areas[measure]} by</span>
      <div class="segments" role="group" aria-label="Group the treemap by">${groupBy("namespace")}${groupBy("assembly")}</div>
      ${choice.filter ? back : nothing}
    </div>
    <type-treemap aria-label="A treemap of the types in the table" .rows=${table.rows} .measure=${measure} .grouping=${grouping}
      .selected=${selected} .delegate=${delegate}></type-treemap>
  </div>`;
}

function tree(): VirtualTree<TypeRow> | null {
  return document.querySelector(".toolbox:not([hidden]) .census virtual-tree");
}

function figuresView({ own }: KeptCensus, { table, choice }: CensusPresenter): TemplateResult {
  const { rows, total, change } = table;
  const changed = choice.baseline ? ` (${changeText(change.bytes, bytesText)})` : "";
  return html`<span class="list-count">${counted(rows.length, "type")}, ${counted(total.count, "object")}, ${bytesText(total.bytes)}${changed}</span>
    ${own.count > 0 ? html`<span title="${grouped(own.count)} objects of Inspector's own types are in no row.">Without Inspector's ${bytesText(own.bytes)}</span>` : nothing}`;
}
