import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import type { Notice } from "../platform/notice";
import { visible } from "../values/text";
import { type IconName, icon } from "./icons";

export interface IconButton {
  readonly icon: IconName;
  readonly label: string;
  readonly pressed?: boolean;
  readonly disabled?: boolean;
  onClick(event: MouseEvent): void;
}

export function iconButton(button: IconButton): TemplateResult {
  return html`<button
    type="button"
    class="icon-button"
    aria-label=${button.label}
    title=${button.label}
    aria-pressed=${button.pressed ?? nothing}
    ?disabled=${button.disabled}
    @click=${button.onClick}
  >
    ${icon(button.icon)}
  </button>`;
}

export function button(
  label: string,
  onClick: () => void,
  { title, disabled, isMain }: { title?: string; disabled?: boolean; isMain?: boolean } = {},
): TemplateResult {
  return html`<button type="button" class=${isMain ? "button button-main" : "button"} title=${title ?? nothing} ?disabled=${disabled} @click=${() => onClick()}>${label}</button>`;
}

/** Looks like a link, for use within a sentence. */
export function textButton(label: string, onClick: () => void): TemplateResult {
  return html`<button type="button" class="text-button" @click=${() => onClick()}>${label}</button>`;
}

export function checkbox(
  label: string,
  isOn: boolean,
  set: (isOn: boolean) => void,
  { title, disabled }: { title?: string; disabled?: boolean } = {},
): TemplateResult {
  return html`<label title=${title ?? nothing}>
    <input type="checkbox" .checked=${live(isOn)} ?disabled=${disabled} @change=${() => set(!isOn)} />${label}
  </label>`;
}

/** It stays in the page while empty, so that screen readers hear it change. */
export function noticeView(notice: Notice | undefined): TemplateResult {
  return html`<span class=${notice?.isError ? "notice notice-error" : "notice"} role="status">${visible(notice?.text ?? "")}</span>`;
}

/** Stands in the middle of an area that has nothing else to show. */
export function placeholder(title: string, body?: unknown): TemplateResult {
  return html`<div class="placeholder" role="status"><h2>${title}</h2>${body}</div>`;
}

export function busy(title: string, body?: unknown): TemplateResult {
  return html`<div class="placeholder busy" role="status"><span class="spinner"></span><h2>${title}</h2>${body}</div>`;
}

export function errorBar(message: string): TemplateResult {
  return html`<div class="bar bar-error" role="alert">${icon("warning")}<span>${message}</span></div>`;
}

/** Label and text pairs. */
export function factList(facts: readonly (readonly [string, unknown])[]): TemplateResult {
  return html`<dl class="facts">${facts.map(([label, text]) => html`<dt>${label}</dt><dd>${text}</dd>`)}</dl>`;
}
