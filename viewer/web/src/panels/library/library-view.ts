import { html, nothing, type TemplateResult } from "lit";
import type { PanelFact, PanelReading } from "../../protocol/specs.generated";
import { previewView } from "../../values/preview-view";
import { counted, visible } from "../../values/text";
import { busy, errorBar, iconButton, noticeView, placeholder } from "../../widgets/controls";
import { livenessView } from "../../widgets/liveness";
import { filterField } from "../../widgets/suggest-field";
import "../../widgets/pane-splitter";
import { outlineView } from "../../outline/outline-view";
import type { FieldDelegate } from "../../widgets/suggest-field";
import { hasMore, type RowLine } from "./library-lines";
import type { LibraryPresenter } from "./library-presenter";
import type { ActionReport } from "./row-details";
import { cellView, pagerView, rowsView } from "./rows-view";

export function libraryView(presenter: LibraryPresenter): TemplateResult {
  const { info, reading, failure, details, hasEnded, isPaused } = presenter;
  const { notice } = details.outline;
  const filter: FieldDelegate = {
    label: `Filter ${visible(info.name)}`,
    placeholder: info.isTree ? "Search the whole tree" : "Filter by words in any column",
    changed: (text) => presenter.setFilter(text),
  };

  const page = reading?.page;
  return html`<div class="toolbar">
      ${filterField(presenter.filter, filter)}
      ${info.actions.map((action) => actionButton(action, presenter))}
      ${page && (page.skip > 0 || hasMore(page)) ? pagerView(page, presenter) : nothing}
      ${livenessView(presenter)}
      ${iconButton({ icon: isPaused ? "play" : "pause", label: `${isPaused ? "Resume" : "Pause"} refreshing (F8)`, disabled: hasEnded, onClick: () => presenter.togglePause() })}
      ${iconButton({ icon: "refresh", label: "Refresh now", disabled: hasEnded, onClick: () => presenter.refresh() })}
    </div>
    ${reading?.statistics.length ? statisticsView(reading.statistics) : nothing}
    ${failure && reading ? errorBar(`${visible(failure)} These are the rows as they were last read.`) : nothing}
    ${reading?.note ? html`<div class="bar bar-warning" role="note"><span>${visible(reading.note)}</span></div>` : nothing}
    <div class="panel-body">
      <div class="library-rows">${reading ? contentView(presenter, reading) : waitingView(presenter)}</div>
      <pane-splitter size="36" aria-label="Width of the details"></pane-splitter>
      ${detailsView(presenter)}
    </div>
    ${details.report ? reportView(details.report, presenter) : nothing}
    <div class="status-bar">
      ${page ? html`<span class="list-count">${page.atLeast ? "At least " : ""}${counted(page.total, info.isTree ? "root" : "row")}</span>` : nothing}
      <span>From the app's extension ${visible(presenter.extension)}</span>
      ${noticeView(notice)}
    </div>`;
}

function waitingView({ failure, hasEnded }: LibraryPresenter): TemplateResult {
  if (failure) return failedView(failure);
  return hasEnded ? placeholder("This panel was not read while the process was attached.") : busy("Asking the app…");
}

function failedView(why: string): TemplateResult {
  return placeholder("The rows could not be read.", html`<p class="is-error">${visible(why)}</p>`);
}

function contentView(presenter: LibraryPresenter, reading: PanelReading): TemplateResult {
  if (reading.page.problem !== undefined) return failedView(`The library's callback ${reading.page.problem}.`);
  if (reading.rows.length > 0) return rowsView(presenter, reading);
  return placeholder(presenter.filter.trim() ? "Nothing matches the filter." : "There is nothing here yet.");
}

function statisticsView(statistics: readonly PanelFact[]): TemplateResult {
  return html`<dl class="library-statistics">
    ${statistics.map((fact) => html`<div><dt>${visible(fact.name ?? "")}</dt><dd>${cellView(fact)}</dd></div>`)}
  </dl>`;
}

function actionButton(action: string, presenter: LibraryPresenter, line?: RowLine): TemplateResult {
  const why = presenter.whyNoActions;
  // Not while one runs, or the button would lose the focus.
  const isOff = why !== undefined && !presenter.details.report?.isRunning;
  return html`<button type="button" class="button" title=${why ?? "Runs the app's code"} ?disabled=${isOff}
    @click=${() => presenter.run(action, line)}>${visible(action)}</button>`;
}

function reportView({ title, isRunning, failure, threw, value }: ActionReport, presenter: LibraryPresenter): unknown {
  const isBad = failure !== undefined || threw;
  const outcome = isRunning ? "is running…" : failure ? `failed. ${visible(failure)}` : threw ? "threw" : "is done";
  const shown = value && html`${threw ? "" : ":"} ${threw ? previewView(value) : cellView({ value })}`;
  const dismiss = () => {
    presenter.details.dismiss();
    presenter.draw();
  };
  return html`<div class="bar library-report ${isBad ? "bar-error" : ""}" role=${isBad ? "alert" : "status"}>
    <span><strong>${title}</strong> ${outcome}${shown ?? (isRunning || failure ? "" : ".")}</span>
    ${isRunning ? nothing : iconButton({ icon: "close", label: "Dismiss", onClick: dismiss })}
  </div>`;
}

function detailsView(presenter: LibraryPresenter): TemplateResult {
  const { details, selected, info } = presenter;
  const line = selected?.kind === "row" ? selected : undefined;
  const lines = details.layOut();
  const problem = ({ name = "", problem = "" }: PanelFact) =>
    html`<span class="row-text" title=${visible(problem)}><span class="row-name">${visible(name)}</span>: <span class="is-error">${visible(problem)}</span></span>`;
  return html`<aside class="details library-details" aria-label="Details">
    ${line ? html`<h2>${line.label || "Row"}</h2>` : html`<p class="remark">Select a ${info.isTree ? "node" : "row"} to see its live values.</p>`}
    ${line && info.rowActions.length > 0 ? html`<div class="details-actions">${info.rowActions.map((action) => actionButton(action, presenter, line))}</div>` : nothing}
    ${line && details.failure && !presenter.hasEnded ? errorBar(visible(details.failure)) : nothing}
    ${lines.length > 0 ? outlineView(details.outline, lines, { label: "Values", content: problem }) : nothing}
  </aside>`;
}
