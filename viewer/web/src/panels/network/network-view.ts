import { html, nothing, type TemplateResult } from "lit";
import { durationCell, quickFiltersView } from "../../lists/quick-filters";
import type { RequestDirection } from "../../protocol/specs.generated";
import type { ListRow } from "../../recording/list-row";
import type { PanelContext } from "../../toolbox/panel";
import { durationText } from "../../values/quantities";
import { waitedSoFar } from "./request-view";
import "../../widgets/pane-splitter";
import { oneLine, placeCell, processCell, timeCell } from "../../lists/cells";
import { linesView } from "../../lists/lines-view";
import { emptyList, listStatus, listToolbar } from "../../lists/list-view";
import type { NetworkPresenter, NetworkState } from "./network-presenter";
import { requestView, statusText } from "./request-view";
import { ruleButtons, rulesView } from "./rules/rules-view";
import { type Axis, axisOf, waterfallView } from "./waterfall";

const directions: Readonly<Record<RequestDirection, string>> = {
  incoming: "in",
  outgoing: "out",
  database: "db",
  unknown: "?",
};
const help =
  "HttpClient's requests, those that ASP.NET Core serves, and database commands show here, from the moment that you first open this panel. One that began earlier and still waits is in Tasks.";

export function networkView({ items, chosen, isRevealed }: NetworkState, presenter: NetworkPresenter): TemplateResult {
  const { lines, controls, context } = presenter;
  const table = () =>
    html`${headings(context)}${linesView(lines, {
      label: "Requests",
      items,
      content: (line, inView) => (line.kind === "row" ? cellsView(line.row, axisOf(inView), context) : nothing),
      actions: (line) => (line.kind === "row" ? presenter.actionsFor(line.row) : []),
    })}`;
  const request = chosen?.record.request;
  return html`${listToolbar(controls, { exports: () => presenter.exports(), after: [quickFiltersView(controls), controls.isFile ? nothing : ruleButtons(presenter.rules)] })}
    ${controls.isFile ? nothing : rulesView(presenter.rules)}
    <div class="panel-body">
      <div class="panel-main requests">${items.length > 0 ? table() : emptyList(controls, help)}</div>
      <pane-splitter size="40" aria-label="Size of the request's details" ?hidden=${!request}></pane-splitter>
      ${chosen && request ? requestView(chosen, request, isRevealed, presenter) : nothing}
    </div>
    ${listStatus(controls, lines)}`;
}

function headings({ recording }: PanelContext): TemplateResult {
  return html`<div class="request-headings" aria-hidden="true">
    <span class="cell-time">Began</span>${recording.hasSeveral ? html`<span class="cell-process">Process</span>` : nothing}
    <span class="cell-direction"></span><span class="cell-method">Method</span><span class="cell-status">Status</span>
    <span class="cell-main">URL or statement</span><span class="cell-place">Initiator</span>
    <span class="cell-duration">Time</span><span class="waterfall" title="The rows in view, without the time in which none was under way">Waterfall</span>
  </div>`;
}

function cellsView(row: ListRow, axis: Axis, context: PanelContext): unknown {
  const { request } = row.record;
  if (!request) return nothing;
  const { direction, method, url, statement, status = 0, pending, duration, rules } = request;
  const text = statusText(row);
  const style =
    status >= 500 || text === "failed" ? "is-error" : status >= 400 ? "is-warning" : pending ? "is-faint" : "";
  const [, origin = "", path = url] = /^(https?:\/\/[^/]*)(.*)$/s.exec(url) ?? [];
  const subject =
    statement === undefined
      ? html`${direction === "incoming" ? nothing : html`<span class="url-origin">${oneLine(origin)}</span>`}${oneLine(path)}`
      : oneLine(statement.slice(0, 2000).replace(/\s+/g, " "));
  const waited = waitedSoFar(row, context);
  return html`${timeCell(row.time)}${processCell(row.process, context)}
    <span class="cell-direction direction-${direction}" title=${direction}>${directions[direction] ?? directions.unknown}</span>
    <span class="cell-method">${oneLine(method)}</span> <span class="cell-status ${style}">${text}</span>
    <span class="row-text cell-main">${rules ? html`<span class="badge rule-mark" title=${oneLine(rules.join("; "))}>rule</span>` : nothing}${subject}</span>${placeCell(row, context)}
    ${!pending ? durationCell(duration) : row.isAbandoned ? durationCell(0, "") : durationCell(waited, `>${durationText(waited)}`, "So far")}${waterfallView(row, axis)}`;
}
