import { html, type TemplateResult } from "lit";
import { keyed } from "lit/directives/keyed.js";
import type { Grip } from "../protocol/specs.generated";
import { markupView, type OpenEmbedded } from "./markup-view";
import { changedTokens, preview, previewLines, type Token } from "./preview";

/** With the value before, the pieces that differ from it flash. */
export function previewView(grip: Grip, before?: Grip, open?: OpenEmbedded): TemplateResult {
  const tokens = preview(grip);
  return tokensView(tokens, before && changedTokens(tokens, preview(before)), grip.display?.header && open);
}

export function previewLinesView(grip: Grip): TemplateResult[] {
  return previewLines(grip).map((line) => html`<div class="preview-line">${tokensView(line)}</div>`);
}

function tokensView(tokens: readonly Token[], changed?: ReadonlySet<Token>, open?: OpenEmbedded): TemplateResult {
  const pieces = tokens.map((token) => {
    const { style, text } = token;
    if (style === "plain") return text;
    const content = token.header ? markupView(token.header, "header", open) : text;
    // A new element for each new text, so that the animation starts again.
    return changed?.has(token)
      ? keyed(text, html`<span class="token-${style} changed">${content}</span>`)
      : html`<span class="token-${style}">${content}</span>`;
  });
  return html`<span class="preview">${pieces}</span>`;
}
