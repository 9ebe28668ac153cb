import { html, type TemplateResult } from "lit";
import { keyed } from "lit/directives/keyed.js";
import type { Grip } from "../protocol/specs.generated";
import { preview } from "./preview";

/** With the value before, the pieces that differ from it flash. */
export function previewView(grip: Grip, before?: Grip): TemplateResult {
  const old = before && preview(before);
  const pieces = preview(grip).map(({ style, text }, index) => {
    if (style === "plain") return text;
    const isChanged = old !== undefined && old[index]?.text !== text;
    // A new element for each new text, so that the animation starts again.
    return isChanged
      ? keyed(text, html`<span class="token-${style} changed">${text}</span>`)
      : html`<span class="token-${style}">${text}</span>`;
  });
  return html`<span class="preview">${pieces}</span>`;
}
