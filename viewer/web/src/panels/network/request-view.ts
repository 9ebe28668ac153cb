import { html, nothing, type TemplateResult } from "lit";
import type { HeaderLine, RequestEntry, RequestPhase } from "../../protocol/specs.generated";
import { statusOf } from "../../recording/filter-fields";
import { type ListRow, processLabel } from "../../recording/list-row";
import { durationText, timeOfDay } from "../../values/quantities";
import { visible, visibleLines } from "../../values/text";
import { factList, iconButton } from "../../widgets/controls";
import { mappedStackView } from "../lists/cells";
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

/** The details pane. */
export function requestView(
  row: ListRow,
  request: RequestEntry,
  isRevealed: boolean,
  presenter: NetworkPresenter,
): TemplateResult {
  const { context } = presenter;
  const { errors = [], thread } = row.record;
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
  const button = (label: string, run: () => void) =>
    html`<button type="button" class="button" @click=${run}>${label}</button>`;
  const section = (title: string, content: unknown) => (content ? html`<h3>${title}</h3>${content}` : nothing);
  const errorsView = errors.map(({ type, message }, index) => {
    const stack = row.errorStacks?.[index];
    return html`<p class="line line-error">${visibleLines(`${type}: ${message}`)}</p>${stack ? mappedStackView(stack, context) : nothing}`;
  });

  return html`<section class="details request" aria-label="Request" tabindex="0">
    <div class="request-title">
      <h2>${visible(request.method)} <span class="remark">${request.direction}</span></h2>
      ${presenter.actionsFor(row).map(({ label, run }) => button(label, run))}
      ${hasSecrets(request) ? button(isRevealed ? "Mask credentials" : "Reveal credentials", () => presenter.setRevealed(isRevealed ? undefined : row)) : nothing}
      ${iconButton({ icon: "close", label: "Close the request's details", onClick: () => presenter.lines.select(undefined) })}
    </div>
    ${factList(facts.flatMap(([label, text]) => (text ? [[label, visible(`${text}`)] as const] : [])))}
    ${section(
      "Changed by rules",
      request.rules?.map((rule) => html`<div class="header-line is-warning">${visible(rule)}</div>`),
    )}
    ${section("Statement", request.statement && html`<pre class="code-block">${visibleLines(request.statement)}</pre>`)}
    ${section("Exception", errors.length > 0 && errorsView)}
    ${section("Timing", timingView(request))}
    ${section(request.direction === "incoming" ? "Handler" : "Initiator", row.stack && mappedStackView(row.stack, context))}
    ${section("Request headers", headersView(request.requestHeaders, isRevealed))}
    ${section("Request body", bodyView("request", request.requestBody, isRevealed, presenter))}
    ${section("Response headers", headersView(request.responseHeaders, isRevealed))}
    ${section("Response body", bodyView("response", request.responseBody, isRevealed, presenter))}
  </section>`;
}

function timingView({ phases = [], duration, pending }: RequestEntry): TemplateResult {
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
