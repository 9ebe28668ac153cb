import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { repeat } from "lit/directives/repeat.js";
import { probeForm } from "../../probes/probe-form";
import { fileName, probeNoun } from "../../probes/probe-names";
import type { ProbeSummary } from "../../probes/probe-summary";
import { movedText, wishText } from "../../probes/probe-words";
import { durationText } from "../../values/quantities";
import { counted, grouped, visible } from "../../values/text";
import { iconButton } from "../../widgets/controls";
import { histogramView } from "./histogram-view";
import type { ProbesPresenter, ProbesState } from "./probes-presenter";

export function probeListView({ groups, edited }: ProbesState, presenter: ProbesPresenter): TemplateResult {
  const groupView = ([file, summaries]: ProbesState["groups"][number]) => {
    const title = file === undefined ? "Watches" : visible(fileName(file));
    const what = file === undefined ? "all watches" : `the probes in ${title}`;
    return html`<div class="probe-group">
      <div class="probe-head">
        ${switchView(what, summaries, presenter)}<strong title=${visible(file ?? "")}>${title}</strong>${deleteButton(what, summaries, presenter)}
      </div>
      <ul aria-label=${title}>
        ${repeat(
          summaries,
          ({ key }) => key,
          (summary) => probeView(summary, summary.key === edited, presenter),
        )}
      </ul>
    </div>`;
  };
  return html`<section class="probe-list" aria-label="Probes that are set">${repeat(groups, ([file]) => file, groupView)}</section>`;
}

function probeView(summary: ProbeSummary, isEdited: boolean, presenter: ProbesPresenter): TemplateResult {
  const { key, probe, state, problems, notes } = summary;
  const name = visible(key);
  const title =
    probe.kind === "watch"
      ? html`<span class="probe-name" title=${name}>${visible(probe.method ?? "")}</span>`
      : html`<span class="probe-name"><button type="button" class="frame-link" title="Show it in Sources" @click=${() => presenter.showLine(summary)}>Line ${summary.line}</button> ${probeNoun(probe)}</span>`;
  const form = () =>
    probeForm({
      label: `Edit ${name}`,
      probe,
      action: "Save",
      canPause: !presenter.context.target.readOnly,
      suggest: (text) => presenter.probes.suggest(text),
      submit: (next) => presenter.put(next, key),
      cancel: () => presenter.edit(undefined),
    });
  const paragraph = (style: string, text: string | undefined) =>
    text ? html`<p class=${style}>${sentenceView(text)}</p>` : nothing;
  return html`<li class="probe probe-${probe.kind} probe-${state}">
    <div class="probe-head">
      ${switchView(name, [summary], presenter)}${title}
      ${iconButton({ icon: "filter", label: `Show only the hits of ${name}`, pressed: presenter.showsOnly(key), onClick: () => presenter.toggleOnly(key) })}
      ${iconButton({ icon: "pencil", label: `Edit ${name}`, pressed: isEdited, onClick: () => presenter.edit(isEdited ? undefined : key) })}
      ${deleteButton(name, [summary], presenter)}
    </div>
    ${isEdited ? form() : wishText(summary) ? html`<p class="probe-wish">${visible(wishText(summary))}</p>` : nothing}
    <p><span class="probe-state">${stateText(summary)}</span>${totalsView(summary)}</p>
    ${problems.map((problem) => paragraph(state === "refused" ? "is-error" : "is-warning", problem))}
    ${[movedText(summary), ...notes].map((note) => paragraph("remark", note))}
    ${histogramView(summary.histogram)}
  </li>`;
}

/** An agent's sentence has its code between backticks. */
function sentenceView(text: string): unknown {
  return visible(text)
    .split("`")
    .map((piece, index) => (index % 2 ? html`<code>${piece}</code>` : piece));
}

function stateText({ state, methods, probe, calls }: ProbeSummary): string {
  if (state === "unknown" && calls > 0) return "Its process has gone";
  if (state === "armed" && methods > 1)
    return `Armed in ${counted(methods, probe.kind === "watch" ? "method" : "place")}`;
  return { armed: "Armed", waiting: "Waiting", refused: "Refused", disabled: "Disabled", unknown: "Not armed yet" }[
    state
  ];
}

function totalsView({ probe, state, calls, hits, threw, dropped, undecided, total, longest }: ProbeSummary): unknown {
  if (calls === 0 && state !== "armed") return nothing;
  const isWatch = probe.kind === "watch";
  const part = (isShown: unknown, text: string, style = "", title?: string) =>
    isShown ? html` · <span class="probe-total ${style}" title=${title ?? nothing}>${text}</span>` : nothing;
  return [
    part(true, isWatch ? counted(calls, "call") : counted(calls, "pass", "passes")),
    part(probe.when || hits !== calls, counted(hits, "hit"), "", "Those that met the condition, and have ended."),
    part(threw, `${grouped(threw)} threw`, "is-error"),
    part(dropped, `${grouped(dropped)} not listed`, "is-warning", "Past the rate limit."),
    part(undecided, `${grouped(undecided)} undecided`, "is-warning", "The condition gave no answer."),
    part(isWatch && hits, `mean ${durationText(total / hits)}`),
    part(isWatch && hits > 1, `longest ${durationText(longest)}`),
  ];
}

function switchView(what: string, summaries: readonly ProbeSummary[], presenter: ProbesPresenter): TemplateResult {
  const on = summaries.filter(({ probe }) => !probe.disabled).length;
  const keys = summaries.map(({ key }) => key);
  return html`<input type="checkbox" aria-label="Enable ${what}" .checked=${live(on > 0)}
    .indeterminate=${live(on > 0 && on < keys.length)} @change=${() => presenter.setEnabled(keys, on === 0)} />`;
}

function deleteButton(what: string, summaries: readonly ProbeSummary[], presenter: ProbesPresenter): TemplateResult {
  const onClick = () => presenter.remove(summaries.map(({ key }) => key));
  return iconButton({ icon: "close", label: `Delete ${what}`, onClick });
}
