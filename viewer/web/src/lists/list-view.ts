import { html, nothing, type TemplateResult } from "lit";
import type { ListKind } from "../recording/list-row";
import type { KnownList } from "../recording/session";
import { linkTasks } from "../recording/session";
import type { Panel, PanelPresenter } from "../toolbox/panel";
import { counted, grouped, visible } from "../values/text";
import { button, checkbox, iconButton, noticeView, placeholder } from "../widgets/controls";
import { icon } from "../widgets/icons";
import { below, showMenu } from "../widgets/menu";
import type { MenuItem } from "../widgets/menu-item";
import { panelElement } from "../widgets/panel-element";
import type { FieldDelegate } from "../widgets/suggest-field";
import { filterField } from "../widgets/suggest-field";
import { type ListControls, nouns } from "./list-controls";
import type { ListLines } from "./list-lines";

const examples: Readonly<Record<ListKind, string>> = {
  log: "level:warning category:Shop -word",
  exception: 'type:Timeout "a phrase" -word',
  event: "source:Http type:Start -word",
  request: "status:5xx method:POST direction:outgoing",
  metric: "meter:Process gc -word",
  span: "status:error source:Shop order.id=7",
  hit: "method:Place outcome:threw slower:50ms -word",
};

export interface ToolbarParts {
  /** After the filter, and after all else. */
  readonly after?: unknown;
  readonly end?: unknown;
  readonly clear?: { readonly label: string; run(): void };
  readonly exports?: () => MenuItem[];
}

/** Builds a list's panel from its presenter, which draws into the element that it is given. */
export function listPanel(
  name: string,
  present: (element: HTMLElement) => PanelPresenter & { readonly controls: ListControls },
): Panel {
  const element = panelElement(name, () => presenter.controls.isFile || presenter.controls.togglePause());
  const presenter = present(element);
  return { element, presenter };
}

export function listToolbar(controls: ListControls, parts: ToolbarParts = {}): TemplateResult {
  const { list, isPaused, isFile, linksTasks, context } = controls;
  const many = `${nouns[list.kind]}s`;
  const { clear = { label: `Clear the ${many}`, run: () => controls.clear() } } = parts;
  const filter: FieldDelegate = {
    label: `Filter ${many}`,
    placeholder: `Filter, as in ${examples[list.kind]}`,
    suggest: (text) => controls.suggestFilter(text),
    changed: (text) => controls.setFilter(text),
  };
  const offerExports = (event: MouseEvent) => showMenu("Export", parts.exports?.() ?? controls.exports(), below(event));
  const recordingButtons = [
    iconButton({
      icon: isPaused ? "play" : "pause",
      label: `${isPaused ? "Resume" : "Pause"} recording ${many} (F8)`,
      onClick: () => controls.togglePause(),
    }),
    iconButton({ icon: "clear", label: clear.label, onClick: clear.run }),
  ];
  const preserve = checkbox("Preserve", context.recording.preserve.isOn, (isOn) => controls.setPreserve(isOn), {
    title: "Keep a process's rows when it is started again",
  });
  const linking = checkbox("Link tasks", linksTasks ?? false, (isOn) => controls.setSwitch(linkTasks, isOn), {
    title:
      "Continue stacks to where Task.Run, ContinueWith or the thread pool was given the work. This slows the app's tasks.",
  });
  return html`<div class="toolbar">
    ${isFile ? nothing : recordingButtons}
    ${iconButton({ icon: "download", label: `Export the ${many}`, disabled: list.count === 0, onClick: offerExports })}
    ${filterField(list.filter, filter)}
    ${parts.after}${linksTasks === undefined ? nothing : linking}${isFile ? nothing : preserve}${parts.end}
  </div>`;
}

export function listStatus(controls: ListControls, lines?: ListLines): TemplateResult {
  const { list, notice, isPaused, isFile, context } = controls;
  const { count, shownCount, dropped, discarded } = list;
  const loss = (amount: number, text: string, title: string) =>
    amount > 0 ? html`<span class="list-loss" title=${title}>${grouped(amount)} ${text}</span>` : nothing;
  const filter = context.recording.file?.filter;
  const follow = (list: ListLines) =>
    html`<button type="button" class="list-follow" aria-pressed=${list.isFollowing} title="Keep the newest row in view"
      @click=${() => list.setFollowing(!list.isFollowing)}>${icon("tail")}Follow</button>`;
  return html`<div class="status-bar">
    <span class="list-count">${list.isFiltered ? `${grouped(shownCount)} of ` : ""}${counted(count, nouns[list.kind])}</span>
    ${loss(dropped, "dropped", "The app made them faster than they could be sent.")}
    ${loss(discarded, "older discarded", "The list was full.")}
    ${isPaused ? html`<span class="list-loss">Paused</span>` : nothing}
    ${filter ? html`<span>Exported with the filter ${visible(filter)}</span>` : nothing}
    ${noticeView(notice)}
    ${lines && !isFile ? follow(lines) : nothing}
  </div>`;
}

/** Stands in for a list that has no line. */
export function emptyList(controls: ListControls, help: unknown): TemplateResult {
  const { list, isFile, notice, context } = controls;
  const noun = nouns[list.kind];
  if (list.count > 0) return placeholder(`No ${noun} matches the filter.`);
  if (isFile) return placeholder("The file has no rows.");
  if (notice?.isError && controls.isUnwatched)
    return placeholder(
      `Recording ${noun}s could not start.`,
      button("Try again", () => controls.watch()),
    );
  if (context.recording.live.length === 0) return placeholder(`No ${noun} was recorded while a process was attached.`);
  return placeholder(`No ${noun}s yet.`, html`<p>${help}</p>`);
}

export function chip(text: string, action: string, remove: () => void): TemplateResult {
  return html`<span class="chip"><span>${visible(text)}</span>${iconButton({ icon: "close", label: `${action} ${visible(text)}`, onClick: remove })}</span>`;
}

export function sessionChips(controls: ListControls, list: KnownList, action: string): TemplateResult[] {
  return [...controls.context.recording.session.items(list)].map(([key, value]) =>
    chip(value ? `${key}: ${value}` : key, action, () => controls.removeFromSession(list, key)),
  );
}
