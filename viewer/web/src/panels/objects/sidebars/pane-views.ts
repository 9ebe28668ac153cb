import { html, nothing, type TemplateResult } from "lit";
import { rowView } from "../../../object-tree/row-view";
import type { Row } from "../../../object-tree/rows";
import { counted, quoted, visible, visibleLines } from "../../../values/text";
import { rowHeight } from "../../../widgets/row-layout";
import type { TreeDelegate } from "../../../widgets/virtual-tree";
import "../../../widgets/virtual-tree";
import type { LiveExpression } from "./live-expression";

const shownRows = 12;
const shownEntries = 200;
const shownLevels = 16;

// As for a process that has ended, so that no row offers to run the app's code.
const lookOnly = { hasEnded: true, readOnly: false, pins: [] } as const;

export function expressionView(expression: LiveExpression, title: string): TemplateResult {
  const { rows, failure } = expression;
  if (failure) return html`<p class="pane-failure">${visibleLines(failure)}</p>`;
  if (rows.length === 0) return html`<p class="remark">Reading…</p>`;

  const ignore = () => undefined;
  const delegate: TreeDelegate<Row> = {
    content: (row) =>
      rowView(row, lookOnly, { perform: ignore, showMenu: ignore, openEmbedded: ignore, linkTo: ignore }),
    select(row) {
      expression.selected = row.id;
      expression.onChange();
    },
    setOpen: (row, open) => expression.tree.setOpen(row.node, open),
  };
  return html`<div .style=${`height: ${Math.min(rows.length, shownRows) * rowHeight}px`}>
    <virtual-tree
      aria-label=${title}
      .items=${rows}
      .selected=${rows.find(({ id }) => id === expression.selected)}
      .delegate=${delegate}
    ></virtual-tree>
  </div>`;
}

export function jsonView(json: unknown, level = 0): TemplateResult {
  if (typeof json !== "object" || json === null) return plainView(json);
  if (level === shownLevels) return html`<div class="remark">Deeper levels are not shown.</div>`;
  const entries = Object.entries(json);
  const entryView = ([key, value]: [string, unknown]) => {
    const name = html`<span class="row-name">${visible(Array.isArray(json) ? `[${key}]` : key)}</span>: `;
    if (typeof value !== "object" || value === null) return html`<div>${name}${plainView(value)}</div>`;
    const size = counted(Object.keys(value).length, Array.isArray(value) ? "item" : "key");
    return html`<details><summary>${name}<span class="remark">${size}</span></summary>${jsonView(value, level + 1)}</details>`;
  };
  const more = entries.length - shownEntries;
  return html`<div class="pane-json">
    ${entries.slice(0, shownEntries).map(entryView)}
    ${more > 0 ? html`<div class="remark">${more} more are not shown.</div>` : nothing}
  </div>`;
}

function plainView(value: unknown): TemplateResult {
  if (typeof value === "string") return html`<span class="token-string">${quoted(value)}</span>`;
  return html`<span class="token-${typeof value === "number" ? "number" : "keyword"}">${String(value)}</span>`;
}
