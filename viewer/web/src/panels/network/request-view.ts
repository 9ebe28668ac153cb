import { html, nothing, type TemplateResult } from "lit";
import { mappedStackView } from "../../lists/cells";
import { errorsView, knownFacts, section } from "../../lists/details-view";
import { traceActions } from "../../lists/line-actions";
import type { HeaderLine, RequestEntry, RequestPhase } from "../../protocol/specs.generated";
import { statusOf } from "../../recording/filter-fields";
import { type ListRow, processLabel } from "../../recording/list-row";
import type { PanelContext } from "../../toolbox/panel";
import { durationText, timeOfDay } from "../../values/quantities";
import { visible, visibleLines } from "../../values/text";
import { button, iconButton } from "../../widgets/controls";
import { bodyView } from "./body-view";
import { hasSecrets } from "./curl";
import type { NetworkPresenter } from "./network-presenter";
import { phaseBar } from "./waterfall";

const phaseNames: Readonly<Record<RequestPhase, string>> = {
  queue: "Waiting for a connection",
  dns: "DNS lookup",
  connect: "Connecting",
  tls: "TLS handshake",
  send: "Sending",
  wait: "Waiting for the response",
  receive: "The response's body",
  delay: "Delayed by a rule",
  unknown: "Other",
};

export function statusText(row: ListRow): string {
  return row.isAbandoned && !row.record.request?.status ? "unknown" : statusOf(row.record);
}

/** Of a pending request, which is reported only once. It goes by the newest row, since the target's clock may not be the page's. */
export function waitedSoFar({ time, record, isAbandoned }: ListRow, { recording }: PanelContext): number {
  const now = isAbandoned ? time : (recording.lists.request.rows.at(-1)?.time ?? time);
  return Math.max(record.request?.duration ?? 0, now - time);
}

/** The details pane. */
export function requestView(
  row: ListRow,
  request: RequestEntry,
  isRevealed: boolean,
  presenter: NetworkPresenter,
): TemplateResult {
  const { context } = presenter;
  const { thread } = row.record;
  const isDatabase = request.direction === "database";
  const url = (isRevealed ? request.secretUrl : undefined) ?? request.url;
  const facts: [string, string | number | false | undefined][] = [
    [isDatabase ? "Reported by" : "URL", url],
    ["Status", row.isAbandoned ? "It had not finished when watching ended." : statusOf(row.record)],
    ["Failure", request.failure],
    ["Protocol", request.protocol],
    ["Caller", request.remote],
    ["Endpoint", request.endpoint],
    ["Process", row.process && processLabel(row.process)],
    ["Thread", thread],
    ["Began", timeOfDay(row.time)],
  ];

  return html`<section class="details request" aria-label="Request" tabindex="0">
    <div class="request-title">
      <h2>${visible(request.method)} <span class="remark">${request.direction}</span></h2>
      
      ${iconButton({ icon: "close", label: "Close the request's details", onClick: () => presenter.lines.select(undefined) })}
    </div>
    <div class="details-actions">
      ${[...presenter.actionsFor(row), ...traceActions(row, presenter.controls)].map(({ label, run }) => button(label, run))}
      ${hasSecrets(request) ? button(isRevealed ? "Mask credentials" : "Reveal credentials", () => presenter.setRevealed(isRevealed ? undefined : row)) : nothing}
    </div>
    ${knownFacts(facts)}
    ${section(
      "Changed by rules",
      request.rules?.map((rule) => html`<div class="header-line is-warning">${visible(rule)}</div>`),
    )}
    ${section("Statement", request.statement && html`<pre class="code-block">${visibleLines(request.statement)}</pre>`)}
    ${section("Exception", errorsView(row, context))}
    ${section("Timing", timingView(request, request.pending ? waitedSoFar(row, context) : request.duration))}
    ${section(request.direction === "incoming" ? "Handler" : "Initiator", row.stack && mappedStackView(row.stack, context))}
    ${section("Request headers", headersView(request.requestHeaders, isRevealed))}
    ${section("Request body", bodyView("request", request.requestBody, isRevealed, presenter))}
    ${section("Response headers", headersView(request.responseHeaders, isRevealed))}
    ${section("Response body", bodyView("response", request.responseBody, isRevealed, presenter))}
  </section>`;
}

function timingView(request: RequestEntry, duration: number): TemplateResult {
  const { pending } = request;
  // The phase that was under way when a pending request was reported is taken to go on.
  const phases = (request.phases ?? []).map((phase, index, all) =>
    pending && index === all.length - 1 ? { ...phase, duration: duration - phase.start } : phase,
  );
  const line = (name: string, bar: unknown, length: number) =>
    html`<span>${name}</span><span class="waterfall">${bar}</span><span>${durationText(length)}</span>`;
  return html`<div class="timing">
    ${phases.map((phase) => line(phaseNames[phase.phase] ?? phaseNames.unknown, phaseBar(phase, duration), phase.duration))}
    ${line(pending ? "So far, at least" : "In all", nothing, duration)}
  </div>`;
}

function headersView(headers: readonly HeaderLine[] | undefined, isRevealed: boolean): unknown {
  if (!headers?.length) return undefined;
  return headers.map(
    ({ name, value, secret }) =>
      html`<div class="header-line"><span class="row-name">${visible(name)}</span>: ${visible((isRevealed ? secret : undefined) ?? value)}</div>`,
  );
}
