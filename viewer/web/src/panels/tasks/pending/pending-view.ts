import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import type { Frame } from "../../../protocol/specs.generated";
import { codeLink } from "../../../sources/code-link";
import { frameLink, placeOf, stackView } from "../../../sources/stack-view";
import { previewView } from "../../../values/preview-view";
import { durationText, timeOfDay } from "../../../values/quantities";
import { counted, grouped, visible } from "../../../values/text";
import { busy, errorBar, iconButton, placeholder } from "../../../widgets/controls";
import { icon } from "../../../widgets/icons";
import { showMenu } from "../../../widgets/menu";
import { matchesShortcut } from "../../../widgets/shortcuts";
import type { FieldDelegate } from "../../../widgets/suggest-field";
import "../../../widgets/suggest-field";
import type { Point, TreeDelegate } from "../../../widgets/virtual-tree";
import "../../../widgets/virtual-tree";
import { rowView } from "../../objects/row-view";
import { gripOf } from "../../objects/tree/node";
import type { MappedWarning } from "./mapped-snapshot";
import type { PendingPresenter } from "./pending-presenter";
import type { PendingRow } from "./pending-rows";

export function pendingView(presenter: PendingPresenter): TemplateResult {
  const { snapshot, failure, isBusy, hasEnded, notice } = presenter;
  const filter: FieldDelegate = {
    label: "Filter pending tasks",
    placeholder: "Filter, as in Checkout semaphore -word",
    suggest: () => [],
    changed: (text) => presenter.setFilter(text),
  };
  const pause = snapshot?.pauseMilliseconds;
  return html`<div class="toolbar">
      ${iconButton({ icon: "refresh", label: "Take a new snapshot", disabled: hasEnded, onClick: () => presenter.refresh() })}
      <suggest-field class="list-filter" .value=${live(presenter.filter)} .delegate=${filter}></suggest-field>
      <label title="Shows which groups grow. Each snapshot stops the app for a moment.">
        <input type="checkbox" .checked=${live(presenter.repeats)} ?disabled=${hasEnded} @change=${() => presenter.setRepeats(!presenter.repeats)} />Repeat
      </label>
    </div>
    ${failure ? errorBar(failure) : nothing}
    ${snapshot?.warnings.length ? html`<div class="task-warnings">${snapshot.warnings.map((warning) => warningView(warning, presenter))}</div>` : nothing}
    ${snapshot?.incomplete ? html`<div class="bar task-incomplete" role="note"><span>${visible(snapshot.incomplete)}</span></div>` : nothing}
    ${snapshot ? listView(presenter) : isBusy ? busy("Reading the heap…") : placeholder("No snapshot was taken.")}
    <div class="status-bar">
      ${
        snapshot
          ? html`<span class="list-count">${counted(snapshot.methods, "async method")} in ${counted(snapshot.groups.length + (snapshot.omitted ?? 0), "group")}</span>
              ${snapshot.omitted ? html`<span class="list-loss">${grouped(snapshot.omitted)} not listed</span>` : nothing}
              <span>At ${timeOfDay(presenter.takenAt * 1000)}${pause ? `, stopping the app for ${durationText(pause * 1000)}` : ""}</span>`
          : nothing
      }
      <span class="notice ${notice?.isError ? "notice-error" : ""}" role="status">${visible(notice?.text ?? "")}</span>
    </div>`;
}

function warningView({ message, groups: [group], frames }: MappedWarning, presenter: PendingPresenter): TemplateResult {
  const show = html`<button type="button" class="stack-fold" @click=${() => presenter.reveal(group ?? "")}>Show the tasks</button>`;
  return html`<div class="bar bar-warning" role="alert">
    ${icon("warning")}<span>${visible(message)} ${group ? show : nothing}</span>
    ${frames.length > 0 ? stackView({ frames }, presenter.context) : nothing}
  </div>`;
}

function listView(presenter: PendingPresenter): TemplateResult {
  const { rows } = presenter;
  if (rows.length === 0)
    return placeholder(presenter.filter ? "No stack matches the filter." : "No async method is waiting.");

  const selected = rows.find(({ id }) => id === presenter.selectedId);
  const menu = (row: PendingRow, at: Point) =>
    showMenu(document.querySelector("main") ?? document.body, "Row actions", presenter.actionsOf(row), at);
  const delegate: TreeDelegate<PendingRow> = {
    content: (row) => contentOf(row, presenter, menu),
    select: ({ id }) => presenter.select(id),
    setOpen: (row, open) => presenter.setOpen(row, open),
    setInView(inView) {
      presenter.inView = inView;
    },
    activate(row) {
      const action = presenter.actionsOf(row).find(({ shortcut }) => shortcut === "Enter");
      if (action) action.run();
      else if (row.kind === "fold") presenter.toggleFold(row);
      else if (row.kind === "samples") presenter.step(row, 1);
      else if (row.expanded !== undefined) presenter.setOpen(row, !row.expanded);
    },
    showMenu: menu,
  };
  const onKey = (event: KeyboardEvent) => {
    if (event.defaultPrevented || !selected || event.target !== event.currentTarget) return;
    const action = presenter.actionsOf(selected).find(({ shortcut }) => shortcut && matchesShortcut(event, shortcut));
    if (action) event.preventDefault();
    action?.run();
  };
  return html`<virtual-tree class="lines" aria-label="Pending tasks" .items=${rows} .selected=${selected} .delegate=${delegate} @keydown=${onKey}></virtual-tree>`;
}

function contentOf(row: PendingRow, presenter: PendingPresenter, menu: (row: PendingRow, at: Point) => void): unknown {
  const { group, value, problem, open } = row;
  const grip = value && gripOf(value.node);
  const preview = problem
    ? html`<span class="token-remark">${visible(problem)}</span>`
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
      return groupView(row, presenter);
    case "samples":
      return html`<span class="row-text task-remark">Values of stack ${(open?.sample ?? 0) + 1} of ${group.samples < group.count ? "the first " : ""}${grouped(group.samples)}</span>
        ${button("Previous stack", "‹ Previous", () => presenter.step(row, -1))}${button("Next stack", "Next ›", () => presenter.step(row, 1))}`;
    case "awaited":
      return html`<span class="row-text"><span class="task-remark">${group.wait === "running" || group.wait === "thread" ? "task" : "waits for"}</span> ${preview}</span>`;
    case "frame":
      return html`<span class="row-text cell-main ${presenter.context.code.isIgnored(row.frame) ? "is-faint" : ""}"
          ><span title=${visible(row.frame.name)}>${visible(row.frame.name)}</span><span class="task-locals">${grip && !grip.actor ? nothing : preview}</span></span
        ><span class="cell-place">${frameLink(row.frame, presenter.context)}</span>`;
    case "join":
      return html`<span class="stack-link">${visible(row.text)}</span>`;
    case "fold":
      return button(row.text, row.text, () => presenter.toggleFold(row));
    case "remark":
    case "warning":
      return html`<span class="row-text line-${row.kind}">${visible(row.text)}</span>`;
    case "value":
      return (
        value &&
        rowView(
          value,
          { ...presenter.abilities, mode: "path", text: "" },
          {
            perform: (id) => presenter.rowCommands(row)?.perform(id, value),
            showMenu: (at) => menu(row, at),
            linkTo: (code) => codeLink(code, presenter.context),
            openEmbedded: async (name) => presenter.rowCommands(row)?.openEmbedded(value.node, name),
          },
        )
      );
  }
}

function groupView({ group }: PendingRow, { context, snapshot }: PendingPresenter): TemplateResult {
  const { count, change = 0, state, awaited, steps, key } = group;
  const frames = steps.filter((step): step is Frame => typeof step !== "string");
  const place = placeOf(frames, context.code);
  const outermost = frames.findLast((frame) => !context.code.isIgnored(frame));
  const isWarned = snapshot?.warnings.some(({ groups }) => groups.includes(key));
  const short = ({ member, name }: Frame) => visible(member?.split(".").slice(-2).join(".") ?? name);
  return html`<span class="throw-count" title=${counted(count, "stack")}>${grouped(count)}</span>
    <span class="row-text cell-main ${isWarned ? "is-warning" : place && context.code.isIgnored(place) ? "is-faint" : ""}"
      ><b>${place ? short(place) : visible(steps.join(", "))}</b> <span class="task-remark">${visible(state)}${awaited > 1 ? ` (${grouped(awaited)} different)` : ""}</span
      >${outermost && place && short(outermost) !== short(place) ? html` <span class="task-remark">under</span> ${short(outermost)}` : nothing}</span
    >
    ${change ? html`<span class="task-change ${change > 0 ? "grew" : ""}" title="Since the last snapshot">${change > 0 ? "+" : "−"}${grouped(Math.abs(change))}</span>` : nothing}
    <span class="cell-place">${place?.source ? frameLink(place, context) : nothing}</span>`;
}
