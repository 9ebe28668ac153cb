import { html, nothing, type TemplateResult } from "lit";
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
