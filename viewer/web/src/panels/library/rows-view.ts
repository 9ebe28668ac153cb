import { html, nothing, type TemplateResult } from "lit";
import type { PanelFact, PanelPage, PanelReading } from "../../protocol/specs.generated";
import { previewView } from "../../values/preview-view";
import { grouped, visible } from "../../values/text";
import { iconButton } from "../../widgets/controls";
import { icon } from "../../widgets/icons";
import type { MenuItem } from "../../widgets/menu-item";
import type { TreeDelegate } from "../../widgets/virtual-tree";
import "../../widgets/virtual-tree";
import { cellText, hasMore, type LibraryLine, type PageLine } from "./library-lines";
import type { LibraryPresenter } from "./library-presenter";
import { rowIcon } from "./row-icons";

const widestChars = 44;
// Widths move in steps, so that columns stay put while values change.
const stepChars = 4;

export function rowsView(presenter: LibraryPresenter, reading: PanelReading): TemplateResult {
  const { lines, selected, sort } = presenter;
  const { columns, name } = reading.panel;
  const isNumeric = columns.map((_, at) => {
    const kinds = new Set(reading.rows.map(({ cells }) => cells[at]?.value?.kind ?? "null"));
    return at > 0 && kinds.has("number") && kinds.size === (kinds.has("null") ? 2 : 1);
  });
  const hasIcons = reading.rows.some((row) => row.icon);
  const cellClass = (at: number) => (isNumeric[at] ? "library-cell library-number" : "library-cell");
  const actionsOf = (line: LibraryLine) => (line.kind === "row" ? presenter.actionsOf(line) : turns(line, presenter));
  const delegate: TreeDelegate<LibraryLine> = {
    content(line) {
      if (line.kind === "page") return pageLineView(line, presenter);
      const { cells, isCycle } = line.row;
      const cycle = isCycle ? html` <span class="token-tag">cycle</span>` : nothing;
      return html`<span class="library-cells"
        >${cells.map((cell, at) => html`<span class=${cellClass(at)} title=${cellText(cell)}>${at === 0 && hasIcons ? rowIcon(line.row.icon) : nothing}${cellView(cell)}${at === 0 ? cycle : nothing}</span> `)}</span
      >`;
    },
    select: ({ id }) => presenter.select(id),
    setOpen: (line, open) => presenter.setOpen(line, open),
    actions: actionsOf,
    activate: (line) => line.kind === "page" && actionsOf(line)[0]?.run(),
  };
  const heading = (column: string, at: number) => {
    const order = sort?.by === column ? (sort.descending ? "descending" : "ascending") : undefined;
    return html`<button type="button" class=${cellClass(at)} data-order=${order ?? nothing}
      aria-label=${`Sort by ${visible(column)}${order ? `, now ${order}` : ""}`} ?disabled=${presenter.hasEnded}
      @click=${() => presenter.sortBy(column)}>${visible(column)}${order ? icon("up") : nothing}</button>`;
  };
  return html`<div class="library-table" .style=${columnStyle(reading)}>
    <div class="library-head"><span class="library-cells">${columns.map(heading)}</span></div>
    <virtual-tree aria-label=${visible(name)} .items=${lines} .selected=${selected} .delegate=${delegate}></virtual-tree>
  </div>`;
}

export function cellView(cell: PanelFact): unknown {
  const { value } = cell;
  if (!value) return html`<span class="is-error">${cellText(cell)}</span>`;
  return ["null", "string", "char", "enum", "scalar"].includes(value.kind) ? cellText(cell) : previewView(value);
}

function rangeText({ skip, count, total, atLeast }: PanelPage): string {
  const range = count === 0 ? "None" : `${grouped(skip + 1)}–${grouped(skip + count)}`;
  return `${range} of ${atLeast ? "over " : ""}${grouped(total)}`;
}

export function pagerView(page: PanelPage, presenter: LibraryPresenter): TemplateResult {
  const { hasEnded } = presenter;
  return html`<span class="library-pager">
    ${iconButton({ icon: "back", label: "Previous page", disabled: hasEnded || page.skip === 0, onClick: () => presenter.turnPage(-1) })}
    ${rangeText(page)}
    ${iconButton({ icon: "twisty", label: "Next page", disabled: hasEnded || !hasMore(page), onClick: () => presenter.turnPage(1) })}
  </span>`;
}

function turns({ page, parent }: PageLine, presenter: LibraryPresenter): MenuItem[] {
  return [
    ...(hasMore(page) ? [{ label: "Next", run: () => presenter.turnPage(1, parent) }] : []),
    ...(page.skip > 0 ? [{ label: "Previous", run: () => presenter.turnPage(-1, parent) }] : []),
  ];
}

function pageLineView(line: PageLine, presenter: LibraryPresenter): TemplateResult {
  const { problem } = line.page;
  if (problem !== undefined)
    return html`<span class="row-text note note-error" title=${visible(problem)}>Asking for its children ${visible(problem)}</span>`;
  return html`<span class="row-text note"
    >${rangeText(line.page)}${turns(line, presenter).map(({ label, run }) => html` <button type="button" class="stack-fold" tabindex="-1" @click=${run}>${label}</button>`)}</span
  >`;
}

/** Each column is as wide as its texts need, and the last track takes what is left. */
function columnStyle({ panel, rows }: PanelReading): string {
  const iconChars = rows.some((row) => row.icon) ? 3 : 0;
  const widths = panel.columns.map((name, at) => {
    const needs = rows.map(({ cells, depth = 0 }) => {
      const before = at === 0 ? 2 * depth + iconChars : 0;
      const cell = cells[at];
      return before + Math.min(cell ? cellText(cell).length : 0, widestChars);
    });
    const chars = Math.max(Math.min(name.length, widestChars) + 2, ...needs) + 3;
    return Math.ceil(chars / stepChars) * stepChars;
  });
  const [first = 0, ...others] = widths;
  const tracks = others.map((width) => `${width}ch`).join(" ");
  const firstTrack = others.length === 0 ? "100%" : `${first}ch`;
  return `--first:${firstTrack};--others:${tracks} 0;min-width:calc(${widths.reduce((sum, width) => sum + width)}ch + 40px)`;
}
