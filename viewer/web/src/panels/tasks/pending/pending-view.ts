import { html, nothing, type TemplateResult } from "lit";
import { outlineView } from "../../../outline/outline-view";
import type { Frame } from "../../../protocol/specs.generated";
import { placeOf } from "../../../sources/frames";
import { frameLink, stackView } from "../../../sources/stack-view";
import { previewView } from "../../../values/preview-view";
import { durationText, timeOfDay } from "../../../values/quantities";
import { counted, grouped, visible } from "../../../values/text";
import { busy, checkbox, errorBar, iconButton, noticeView, placeholder, textButton } from "../../../widgets/controls";
import { icon } from "../../../widgets/icons";
import type { FieldDelegate } from "../../../widgets/suggest-field";
import { filterField } from "../../../widgets/suggest-field";
import type { MappedGroup, MappedWarning } from "./mapped-snapshot";
import type { PendingTopic } from "./pending-entries";
import type { PendingPresenter } from "./pending-presenter";

export function pendingView(presenter: PendingPresenter): TemplateResult {
  const { snapshot, failure, isBusy, hasEnded } = presenter;
  const { notice } = presenter.outline;
  const filter: FieldDelegate = {
    label: "Filter pending tasks",
    placeholder: "Filter, as in Checkout semaphore -word",
    changed: (text) => presenter.setFilter(text),
  };
  const pause = snapshot?.pauseMilliseconds;
  return html`<div class="toolbar">
      ${iconButton({ icon: "refresh", label: "Take a new snapshot", disabled: hasEnded, onClick: () => presenter.refresh() })}
      ${filterField(presenter.filter, filter)}
      ${checkbox("Repeat", presenter.repeats, (isOn) => presenter.setRepeats(isOn), { title: "Shows which groups grow. Each snapshot stops the app for a moment.", disabled: hasEnded })}
    </div>
    ${failure ? errorBar(visible(failure)) : nothing}
    ${snapshot?.warnings.length ? html`<div class="task-warnings">${snapshot.warnings.map((warning) => warningView(warning, presenter))}</div>` : nothing}
    ${snapshot?.incomplete ? html`<div class="bar task-incomplete" role="note"><span>${visible(snapshot.incomplete)}</span></div>` : nothing}
    ${snapshot ? listView(presenter) : isBusy ? busy("Looking for pending tasks…") : placeholder("No snapshot was taken.")}
    <div class="status-bar">
      ${
        snapshot
          ? html`<span class="list-count">${counted(snapshot.methods, "async method")} in ${counted(snapshot.groups.length + (snapshot.omitted ?? 0), "group")}</span>
              ${snapshot.omitted ? html`<span class="list-loss">${grouped(snapshot.omitted)} not listed</span>` : nothing}
              <span>At ${timeOfDay(presenter.takenAt * 1000)}${pause ? `, stopping the app for ${durationText(pause * 1000)}` : ""}</span>`
          : nothing
      }
      ${noticeView(notice)}
    </div>`;
}

function warningView(
  { kind, message, groups: [group], frames }: MappedWarning,
  presenter: PendingPresenter,
): TemplateResult {
  const toTasks = group ? textButton("Show the tasks", () => presenter.reveal(group)) : nothing;
  const toThreads =
    kind === "deadlock"
      ? textButton("Show the threads", () => presenter.context.workbench.showPanel("tasks", "threads"))
      : nothing;
  return html`<div class="bar bar-warning" role="alert">
    ${icon("warning")}<span>${visible(message)} ${toTasks} ${toThreads}</span>
    ${frames.length > 0 ? stackView({ frames }, presenter.context) : nothing}
  </div>`;
}

function listView(presenter: PendingPresenter): TemplateResult {
  if (presenter.lines.length === 0)
    return placeholder(presenter.filter ? "No stack matches the filter." : "No async method is waiting.");
  return outlineView(presenter.outline, presenter.lines, {
    label: "Pending tasks",
    content: (topic) => topicView(topic, presenter),
    actions: (line) => presenter.actionsOf(line),
    activate: ({ kind, group }) => kind === "samples" && presenter.step(group, 1),
    opensOnClick: ({ kind }) => kind === "group",
  });
}

function topicView(row: PendingTopic, presenter: PendingPresenter): unknown {
  const { group } = row;
  const held = "held" in row ? row.held : undefined;
  const grip = typeof held === "object" ? held : undefined;
  const preview =
    typeof held === "string"
      ? html`<span class="token-remark">${visible(held)}</span>`
      : grip
        ? previewView(grip)
        : nothing;
  const button = (label: string, text: string, run: () => void) =>
    html`<button type="button" class="stack-fold" tabindex="-1" aria-label=${label} @click=${(event: Event) => {
      event.stopPropagation();
      run();
    }}>${text}</button>`;
  switch (row.kind) {
    case "group":
      return groupView(group, presenter);
    case "samples":
      return html`<span class="row-text task-remark">Values of stack ${row.sample + 1} of ${group.samples < group.count ? "the first " : ""}${grouped(group.samples)}</span>
        ${button("Previous stack", "‹ Previous", () => presenter.step(group, -1))}${button("Next stack", "Next ›", () => presenter.step(group, 1))}`;
    case "awaited":
      return html`<span class="row-text"><span class="task-remark">${group.wait === "running" || group.wait === "thread" ? "task" : "waits for"}</span> ${preview}</span>`;
    case "frame":
      return html`<span class="row-text cell-main ${presenter.context.code.isIgnored(row.frame) ? "is-faint" : ""}"
          ><span title=${visible(row.frame.name)}>${visible(row.frame.name)}</span><span class="task-locals">${grip && !grip.actor ? nothing : preview}</span></span
        ><span class="cell-place">${frameLink(row.frame, presenter.context)}</span>`;
    case "join":
      return html`<span class="stack-link">${visible(row.text)}</span>`;
    case "fold":
      return button(row.text, row.text, () => presenter.toggleFold(group));
    case "remark":
    case "warning":
      return html`<span class="row-text line-${row.kind}">${visible(row.text)}</span>`;
  }
}

function groupView(group: MappedGroup, { context, snapshot }: PendingPresenter): TemplateResult {
  const { count, change = 0, state, awaited, steps, key } = group;
  const frames = steps.filter((step): step is Frame => typeof step !== "string");
  const place = placeOf(frames, context.code);
  const outermost = frames.findLast((frame) => !context.code.isIgnored(frame));
  const isWarned = snapshot?.warnings.some(({ groups }) => groups.includes(key));
  const short = ({ member, name }: Frame) =>
    visible(member ? `${name.startsWith("lambda") ? "lambda in " : ""}${member.split(".").slice(-2).join(".")}` : name);
  return html`<span class="row-count" title=${counted(count, "stack")}>${grouped(count)}</span>
    <span class="row-text cell-main ${isWarned ? "is-warning" : place && context.code.isIgnored(place) ? "is-faint" : ""}"
      ><b>${place ? short(place) : visible(steps.join(", "))}</b> <span class="task-remark">${visible(state)}${awaited > 1 ? ` (${grouped(awaited)} different)` : ""}</span
      >${outermost && place && short(outermost) !== short(place) ? html` <span class="task-remark">under</span> ${short(outermost)}` : nothing}</span
    >
    ${change ? html`<span class="task-change ${change > 0 ? "grew" : ""}" title="Since the last snapshot">${change > 0 ? "+" : "−"}${grouped(Math.abs(change))}</span>` : nothing}
    <span class="cell-place">${place?.source ? frameLink(place, context) : nothing}</span>`;
}
