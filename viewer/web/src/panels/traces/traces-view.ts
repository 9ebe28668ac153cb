import { html, nothing, type TemplateResult } from "lit";
import { durationCell, quickFiltersView } from "../../lists/quick-filters";
import type { ListRow } from "../../recording/list-row";
import type { Trace } from "../../recording/trace-groups";
import { durationText } from "../../values/quantities";
import { counted, visible } from "../../values/text";
import { checkbox } from "../../widgets/controls";
import "../../widgets/pane-splitter";
import { oneLine, processCell, timeCell } from "../../lists/cells";
import type { Line } from "../../lists/lines";
import { linesView } from "../../lists/lines-view";
import { emptyList, listStatus, listToolbar } from "../../lists/list-view";
import { collectorView } from "./collector-view";
import { spanView } from "./span-view";
import { isTraceLine, type TraceLine, type TracesPresenter, type TracesState } from "./traces-presenter";

const help =
  "Spans from every ActivitySource, from HTTP requests and from tagged tasks show here, grouped into traces.";
const mostTicks = 20;

export function tracesView(state: TracesState, presenter: TracesPresenter): TemplateResult {
  const { items, chosen, joins, showsCollector, sending } = state;
  const { lines, controls, context } = presenter;
  const list = () =>
    linesView(lines, {
      label: "Traces",
      items,
      content(line, inView) {
        if (!isTraceLine(line)) return nothing;
        return line.isWhole ? traceCells(line, inView, presenter) : spanCells(line, presenter);
      },
      actions: (line) => (line.kind === "row" ? presenter.actionsFor(line) : []),
      setOpen: (line, open) => presenter.setOpen(line, open),
      opensOnClick: (line) => isTraceLine(line) && line.isWhole,
    });
  const joining = checkbox("Join processes", joins ?? false, (isOn) => presenter.setJoins(isOn), {
    title:
      "Add a header to the apps' requests that continues their traces in other inspected processes. Apps with tracing of their own need none.",
  });
  const after = html`${quickFiltersView(controls)}<button type="button" class="button" aria-expanded=${showsCollector} ?disabled=${sending !== undefined}
      title="Send the spans to an OTLP collector" @click=${() => presenter.setShowsCollector(!showsCollector)}>Collector</button
    >${joins === undefined ? nothing : joining}`;
  return html`${listToolbar(controls, { after, exports: () => presenter.exports() })}
    ${showsCollector ? collectorView(sending, presenter) : nothing}
    <div class="panel-body">
      <div class="panel-main trace-list">${items.length > 0 ? list() : emptyList(controls, help)}</div>
      <pane-splitter size="36" aria-label="Size of the span's details" ?hidden=${!chosen}></pane-splitter>
      ${chosen ? spanView(chosen, context, () => lines.select(undefined)) : nothing}
    </div>
    ${listStatus(controls, lines)}`;
}

function traceCells(line: TraceLine, inView: readonly Line[], presenter: TracesPresenter): TemplateResult {
  const { trace, expanded } = line;
  const { first, rows } = trace;
  const spans = [...rows.keys()];
  const failed = spans.filter(({ record }) => record.span?.status === "error").length;
  const unfinished = spans.filter(({ record }) => record.span?.pending);
  const isUnderWay = unfinished.length > 0;
  const length = lengthOf(trace);
  // Work that the first span only queued may follow much later, and is no part of what its caller waited for.
  const own = first.record.span?.duration ?? length;
  // A hung trace has no say in the scale, or it would flatten all others.
  const drawn = Math.max(length, waitOf(unfinished, presenter) ?? 0);
  const longest = Math.max(...inView.map((other) => (isTraceLine(other) ? lengthOf(other.trace) : 0)));
  const ruler = () =>
    html`<span class="ruler"><span>0</span><span>${durationText(length / 2)}</span><span>${durationText(length)}</span></span>`;
  const bar = () => html`<span class="span span-pending" .style=${`left:0;width:${share(drawn, longest)}%`}></span
    >${isUnderWay ? nothing : html`<span class="span" .style=${`left:0;width:${share(own, longest)}%`}></span>`}`;
  return html`<span class="trace-head"
    >${timeCell(trace.time)}${processCell(first.process, presenter.context)}
    <span class="row-text cell-main">${oneLine(first.record.span?.name ?? "")} <span class="is-faint">${oneLine(subjectOf(first))}</span></span>
    ${failed > 0 ? html`<span class="token-tag tag-error">${counted(failed, "error")}</span>` : nothing}
    <span class="cell-count">${counted(rows.size, "span")}</span>
    ${isUnderWay ? pendingCell(unfinished, presenter) : durationCell(own, undefined, `All of its spans: ${durationText(length)}`)}
    <span class="waterfall">${expanded ? ruler() : bar()}</span></span
  >`;
}

/** The newest span stands for the present, since the process's clock may not be the page's. */
function waitOf(pending: readonly ListRow[], { context }: TracesPresenter): number | undefined {
  const first = pending.find(({ isAbandoned }) => !isAbandoned);
  if (!first) return undefined;
  const now = context.recording.lists.span.rows.at(-1)?.time ?? first.time;
  return Math.max(first.record.span?.duration ?? 0, now - first.time);
}

function pendingCell(spans: readonly ListRow[], presenter: TracesPresenter): TemplateResult {
  const waited = waitOf(spans, presenter);
  return waited === undefined
    ? durationCell(0, "unknown", "Its end was never heard of.")
    : durationCell(waited, `>${durationText(waited)}`, "So far");
}

function spanCells({ row, trace }: TraceLine, presenter: TracesPresenter): unknown {
  const { context } = presenter;
  const { span } = row.record;
  if (!span) return nothing;
  const whole = lengthOf(trace);
  const left = share(row.time - trace.time, whole);
  const width = span.pending ? 100 - left : share(span.duration, whole);
  const hasFailed = span.status === "error";
  const ticks = (span.events ?? [])
    .slice(0, mostTicks)
    .map(
      ({ name, time }) =>
        html`<span class="tick" title=${oneLine(name)} .style=${`left:${share(time - trace.time, whole)}%`}></span>`,
    );
  return html`<span class="row-text cell-main ${hasFailed ? "span-name-failed" : trace.rows.get(row) ? "" : "is-faint"}"
      >${oneLine(span.name)} <span class="is-faint">${oneLine(subjectOf(row))}</span></span
    >${hasFailed ? html`<span class="token-tag tag-error">error</span>` : nothing}
    <span class="cell-source" title=${visible(span.source)}>${oneLine(span.source)}</span>${processCell(row.process, context)}
    ${span.pending ? pendingCell([row], presenter) : durationCell(span.duration)}
    <span class="waterfall"
      ><span class="span kind-${hasFailed ? "failed" : span.kind} ${span.pending ? "span-pending" : ""}" .style=${`left:${left}%;width:${width}%`}></span
      >${ticks}</span
    >`;
}

/** By OpenTelemetry's rules a request's span may be named just "GET". */
function subjectOf({ record }: ListRow): string {
  const { name = "", attributes = [] } = record.span ?? {};
  const url = name.includes(" ")
    ? undefined
    : attributes.find((tag) => tag.name === "url.full" || tag.name === "url.path");
  return url?.text?.replace(/^https?:\/\/[^/]*/, "") ?? "";
}

function lengthOf({ time, end }: Trace): number {
  return end - time;
}

function share(part: number, whole: number): number {
  return Math.max(0, Math.min((100 * part) / Math.max(whole, 1), 100));
}
