import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import type { ListKind } from "../../recording/list-row";
import type { KnownList } from "../../recording/session";
import { counted, grouped, visible } from "../../values/text";
import { iconButton, placeholder } from "../../widgets/controls";
import { icon } from "../../widgets/icons";
import { type MenuItem, showMenu } from "../../widgets/menu";
import { matchesShortcut } from "../../widgets/shortcuts";
import type { FieldDelegate, SuggestField } from "../../widgets/suggest-field";
import "../../widgets/suggest-field";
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

/** A list panel's element, with the keys that all lists have. */
export function listElement(name: string, controls: () => ListControls): HTMLElement {
  const element = Object.assign(document.createElement("div"), { className: `list-panel ${name}`, tabIndex: -1 });
  element.addEventListener("keydown", (event) => {
    const filter = element.querySelector<SuggestField>(".list-filter");
    if (event.defaultPrevented || !filter) return;
    if (matchesShortcut(event, "Mod+F")) filter.focus();
    else if (event.key === "F8" && !controls().isFile) void controls().togglePause();
    else return;
    event.preventDefault();
  });
  return element;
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
  const offerExports = (event: MouseEvent) => {
    const button = event.currentTarget as HTMLElement;
    const { left, bottom } = button.getBoundingClientRect();
    showMenu(button.closest("main") ?? document.body, "Export", parts.exports?.() ?? controls.exports(), {
      x: left,
      y: bottom,
    });
  };
  const recordingButtons = [
    iconButton({
      icon: isPaused ? "play" : "pause",
      label: `${isPaused ? "Resume" : "Pause"} recording ${many} (F8)`,
      onClick: () => controls.togglePause(),
    }),
    iconButton({ icon: "clear", label: clear.label, onClick: clear.run }),
  ];
  const preserve = html`<label title="Keep a process's rows when it is started again">
    <input type="checkbox" .checked=${live(context.recording.preserve.isOn)} @change=${() => controls.setPreserve(!context.recording.preserve.isOn)} />Preserve
  </label>`;
  const linking = html`<label title="Continue stacks to where Task.Run, ContinueWith or the thread pool was given the work. This slows the app's tasks.">
    <input type="checkbox" .checked=${live(linksTasks ?? false)} @change=${() => controls.setLinksTasks(!linksTasks)} />Link tasks
  </label>`;
  return html`<div class="toolbar">
    ${isFile ? nothing : recordingButtons}
    ${iconButton({ icon: "download", label: `Export the ${many}`, disabled: list.count === 0, onClick: offerExports })}
    <suggest-field class="list-filter" .value=${live(list.filter)} .delegate=${filter}></suggest-field>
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
    <span class="notice ${notice?.isError ? "notice-error" : ""}" role="status">${visible(notice?.text ?? "")}</span>
    ${lines && !isFile ? follow(lines) : nothing}
  </div>`;
}

/** Stands in for a list that has no line. */
export function emptyList({ list, isFile }: ListControls, help: unknown): TemplateResult {
  if (list.count > 0) return placeholder(`No ${nouns[list.kind]} matches the filter.`);
  return isFile
    ? placeholder("The file has no rows.")
    : placeholder(`No ${nouns[list.kind]}s yet.`, html`<p>${help}</p>`);
}

export function chip(text: string, action: string, remove: () => void): TemplateResult {
  return html`<span class="chip"><span>${visible(text)}</span>${iconButton({ icon: "close", label: `${action} ${visible(text)}`, onClick: remove })}</span>`;
}

export function sessionChips(controls: ListControls, list: KnownList, action: string): TemplateResult[] {
  return [...controls.context.recording.session.items(list)].map(([key, value]) =>
    chip(value ? `${key}: ${value}` : key, action, () => controls.removeFromSession(list, key)),
  );
}
