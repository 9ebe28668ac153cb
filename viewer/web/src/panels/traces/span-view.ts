import { html, nothing, type TemplateResult } from "lit";
import { mappedStackView, oneLine, placeCell } from "../../lists/cells";
import { errorsView, knownFacts, section } from "../../lists/details-view";
import type { SpanTag } from "../../protocol/specs.generated";
import { statusOf, tagText } from "../../recording/filter-fields";
import { type ListRow, processLabel } from "../../recording/list-row";
import type { PanelContext } from "../../toolbox/panel";
import { durationText, timeOfDay } from "../../values/quantities";
import { grouped, visible, visibleLines } from "../../values/text";
import { iconButton, textButton } from "../../widgets/controls";
import { type ChosenSpan, type RelatedKind, relatedKinds } from "./traces-presenter";

const mostRelated = 50;
const titles: Readonly<Record<RelatedKind, readonly [title: string, panel: string]>> = {
  log: ["Logs", "Console"],
  exception: ["Exceptions", "Exceptions"],
  request: ["Requests", "Network"],
};

/** The details pane. */
export function spanView({ row, trace, related }: ChosenSpan, context: PanelContext, close: () => void): unknown {
  const { span, traceId, spanId, thread } = row.record;
  if (!span) return nothing;
  const { attributes, events = [], links = [], omitted, pending, duration } = span;
  const facts: [string, string | number | false | undefined][] = [
    [
      "Status",
      row.isAbandoned
        ? "It had not ended when watching did."
        : [statusOf(row.record), span.statusText].filter(Boolean).join(": "),
    ],
    ["Duration", `${pending ? "at least " : ""}${durationText(duration)}`],
    [
      "Began",
      `${timeOfDay(row.time)}${row.time > trace.time ? `, ${durationText(row.time - trace.time)} into the trace` : ""}`,
    ],
    ["Source", [span.source, span.sourceVersion].filter(Boolean).join(" ")],
    ["Process", row.process && `${processLabel(row.process)}${thread ? `, thread ${thread}` : ""}`],
    ["Trace", traceId],
    ["In the app", span.appTraceId],
    ["Span", spanId],
    ["Parent", span.parentId],
    ["Left out", omitted && `${grouped(omitted)} attributes, items, events or links past the limits`],
  ];

  const offset = (time: number) =>
    html`<span class="cell-offset">+${durationText(Math.max(time - row.time, 0))}</span>`;

  const eventsView = events.map(
    (event) =>
      html`<div class="span-item">${offset(event.time)}<span class="row-text">${oneLine(event.name)}</span></div>${tagsView(event.attributes)}`,
  );
  const linksView = links.map(
    (other) =>
      html`<div class="span-item">${textButton(oneLine(other.traceId), () => context.workbench.showList("span", `trace:${other.traceId}`))}</div>${tagsView(other.attributes)}`,
  );

  const relatedView = relatedKinds.map((kind) => {
    const [rows, [title, panel]] = [related[kind], titles[kind]];
    const items = rows
      .slice(0, mostRelated)
      .map(
        (one) => html`<div class="span-item">${offset(one.time)}${summaryView(one)}${placeCell(one, context)}</div>`,
      );
    const more =
      rows.length > mostRelated ? html`<p class="remark">and ${grouped(rows.length - mostRelated)} more</p>` : nothing;
    const show = textButton(`Show in ${panel}`, () => context.workbench.showList(kind, `span:${spanId}`));
    return section(html`${title} ${show}`, rows.length > 0 && html`${items}${more}`);
  });

  return html`<section class="details request span-details" aria-label="Span" tabindex="0">
    <div class="request-title">
      <h2>${oneLine(span.name)} <span class="remark">${span.kind}</span></h2>
      ${iconButton({ icon: "close", label: "Close the span's details", onClick: close })}
    </div>
    ${knownFacts(facts)}
    ${section("Attributes", attributes?.length && tagsView(attributes))} ${section("Events", events.length > 0 && eventsView)}
    ${section("Links", links.length > 0 && linksView)} ${section("Ended by", errorsView(row, context))} ${relatedView}
    ${section(span.kind === "server" ? "Handler" : "Started from", row.stack && mappedStackView(row.stack, context))}
  </section>`;
}

function tagsView(tags: readonly SpanTag[] = []): TemplateResult {
  return html`<div class="span-tags">
    ${tags.map((tag) => html`<div class="header-line"><span class="row-name">${visible(tag.name)}</span>: <span class=${tag.type === "text" ? "" : "token-number"}>${visibleLines(tagText(tag))}</span></div>`)}
  </div>`;
}

function summaryView({ record }: ListRow): TemplateResult {
  const { log, request, errors: [error] = [] } = record;
  const level = log?.level ?? "";
  const [style, text] = log
    ? [level === "warning" ? "is-warning" : level === "error" || level === "critical" ? "is-error" : "", log.message]
    : request
      ? ["", `${statusOf(record)} ${request.statement ?? `${request.method} ${request.url}`}`]
      : ["is-error", `${error?.type.replace(/^(\w+\.)+/, "")}: ${error?.message}`];
  return html`<span class="cell-main ${style}">${oneLine(text)}</span>`;
}
