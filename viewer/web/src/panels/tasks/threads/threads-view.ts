import { html, nothing, type TemplateResult } from "lit";
import type { OutlineLine } from "../../../outline/outline";
import { outlineView } from "../../../outline/outline-view";
import type { ThreadGroup, ThreadInfo, ThreadWait } from "../../../protocol/specs.generated";
import { frameActions } from "../../../sources/frame-actions";
import { placeOf } from "../../../sources/frames";
import { frameLink } from "../../../sources/stack-view";
import { durationText, timeOfDay } from "../../../values/quantities";
import { counted, grouped, visible } from "../../../values/text";
import { busy, checkbox, errorBar, iconButton, noticeView, placeholder } from "../../../widgets/controls";
import { icon } from "../../../widgets/icons";
import type { MenuItem } from "../../../widgets/menu-item";
import { filterField } from "../../../widgets/suggest-field";
import type { VirtualTree } from "../../../widgets/virtual-tree";
import type { ThreadEntries, Topic } from "./thread-entries";
import { groupWord, summary, threadLabel, threadsLabel, waitText } from "./thread-words";
import type { ThreadsPresenter, ThreadsState } from "./threads-presenter";

const linkedOwners = 8;

export function threadsView(state: ThreadsState, presenter: ThreadsPresenter): TemplateResult {
  const { filter, repeats, hasEnded, failure } = state;
  const off = presenter.isDump ? "A dump does not change" : undefined;
  return html`<div class="toolbar">
      ${iconButton({ icon: "refresh", label: off ?? "Read the threads again", disabled: hasEnded || presenter.isDump, onClick: () => presenter.refresh() })}
      ${filterField(filter, { label: "Filter threads", placeholder: "Filter by name, state or frame, as in Checkout -idle", changed: (text) => presenter.setFilter(text) })}
      ${checkbox("Repeat", repeats, (isOn) => presenter.setRepeats(isOn), { title: off ?? "Read them every 2 seconds. Each reading stops the app for a moment.", disabled: hasEnded || presenter.isDump })}
    </div>
    ${failure ? errorBar(visible(failure)) : nothing}${contents(state, presenter)}${status(state, presenter)}`;
}

function contents({ lines, snapshot, hasEnded, failure }: ThreadsState, presenter: ThreadsPresenter): unknown {
  if (!snapshot && hasEnded) return placeholder("No threads were read while the process was attached.");
  if (!snapshot) return failure ? placeholder("The threads could not be read.") : busy("Reading the threads…");
  if (lines.length === 0) return placeholder("No thread matches the filter.");

  const rows = new TopicRows(snapshot, presenter);
  return outlineView(presenter.outline, lines, {
    label: "Threads",
    content: (topic) => rows.content(topic),
    actions: (line) => rows.actions(line),
    opensOnClick: ({ kind }) => kind === "group",
  });
}

function status({ snapshot, takenAt }: ThreadsState, { outline: { notice }, isDump }: ThreadsPresenter): unknown {
  if (!snapshot) return nothing;
  const { groups, omitted, pause } = snapshot.report;
  return html`<div class="status-bar">
    <span class="list-count">${summary(groups)}</span>
    ${omitted ? html`<span class="list-loss">${grouped(omitted)} more were past the limit</span>` : nothing}
    ${isDump ? nothing : html`<span class="threads-taken">At ${timeOfDay(takenAt)}, stopping the app for ${durationText(pause)}</span>`}
    ${noticeView(notice)}
  </div>`;
}

class TopicRows {
  constructor(
    private readonly snapshot: ThreadEntries,
    private readonly presenter: ThreadsPresenter,
  ) {}

  content(topic: Topic): TemplateResult {
    switch (topic.kind) {
      case "deadlock": {
        const threads = topic.members.map(({ thread }) => thread);
        const ends = threads.some(({ wait }) => wait?.timeout !== undefined) ? ", until a wait times out" : "";
        return html`<span class="row-text cell-main is-error thread-words"
          >${icon("warning")} <strong>Deadlock of ${counted(threads.length, "thread")}${ends}:</strong> ${threadsLabel(threads)}</span
        >`;
      }
      case "throwing":
        return html`<span class="row-text cell-main is-error thread-words"
            >${icon("warning")} <strong>Thread ${threadLabel(topic.thread)}</strong> was throwing or handling an exception</span
          >${this.#place(topic.group)}`;
      case "member":
        return html`<span class="row-text cell-main thread-words"
            ><strong>Thread ${threadLabel(topic.thread)}</strong> waits ${this.#wait(topic.thread.wait)}</span
          >${this.#place(topic.group)}`;
      case "group": {
        const { group } = topic;
        return html`<span class="row-count" title=${counted(group.threads.length, "thread")}>${grouped(group.threads.length)}</span
          ><span class="thread-state state-${group.state}">${groupWord(group)}</span>
          <span class="row-text cell-main thread-words ${group.state === "idle" ? "is-faint" : ""}">${group.threads.length === 1 ? "Thread" : "Threads"} ${threadsLabel(group.threads)}</span
          >${this.#place(group)}`;
      }
      case "wait": {
        const verb = topic.threads.length === 1 ? "waits" : "wait";
        const who = !topic.ofAll ? `${threadsLabel(topic.threads)} ${verb}` : verb === "wait" ? "All wait" : "Waits";
        return html`<span class="row-text thread-words">${who} ${this.#wait(topic.wait)}</span>`;
      }
      case "thread":
        return html`<span class="row-text line-remark">${factsOf(topic.thread)}</span>`;
    }
  }

  actions(line: OutlineLine<Topic>): MenuItem[] {
    const { context } = this.presenter;
    const topic = line.kind === "topic" ? line.topic : undefined;
    const frames =
      line.kind === "stack" ? line.stack.frames : topic && "group" in topic ? this.presenter.framesOf(topic.group) : [];
    const place = placeOf(frames ?? [], context.code);
    const wait = topic?.kind === "wait" ? topic.wait : topic?.kind === "member" ? topic.thread.wait : undefined;
    const actions: MenuItem[] = (wait?.owners ?? []).slice(0, linkedOwners).map((id, index) => ({
      label: `Go to thread ${this.#label(id)}`,
      shortcut: index === 0 ? "Alt+O" : undefined,
      run: () => this.#goTo(id),
    }));
    if (!frames || !place) return actions;
    return [
      ...actions,
      { label: "Copy stack", shortcut: "Mod+C", run: () => this.presenter.copyStack(frames) },
      ...frameActions(place, context),
    ];
  }

  #wait(wait: ThreadWait | undefined): unknown {
    if (!wait) return nothing;
    const { owners, timeout } = wait;
    const links = owners
      .slice(0, linkedOwners)
      .map(
        (id, index) =>
          html`${index > 0 ? "," : ""} <button type="button" class="thread-link" tabindex="-1" @click=${() => this.#goTo(id)}>thread ${this.#label(id)}</button>`,
      );
    const more = owners.length > linkedOwners ? ` and ${owners.length - linkedOwners} more` : "";
    return html`${waitText(wait)}${links}${more}${timeout === undefined ? "" : `, for at most ${durationText(timeout * 1000)}`}`;
  }

  #place(group: ThreadGroup): TemplateResult {
    const { context } = this.presenter;
    const place = placeOf(this.presenter.framesOf(group), context.code);
    const isTelling = place && (group.state !== "idle" || !context.code.isIgnored(place));
    return html`<span class="cell-place">${isTelling ? frameLink(place, context) : nothing}</span>`;
  }

  #label(id: number): string {
    return threadLabel(this.snapshot.threads.get(id)?.thread ?? { id });
  }

  #goTo(id: number): void {
    this.presenter.goTo(id);
    void document
      .querySelector<VirtualTree<OutlineLine<Topic>>>(".toolbox:not([hidden]) .threads virtual-tree")
      ?.showSelected();
  }
}

function factsOf(thread: ThreadInfo): string {
  const kind = thread.pool ? "of the pool" : thread.background ? "background" : "foreground";
  return `Thread ${threadLabel(thread)} · ${kind} · system id ${thread.systemId}`;
}
