import { html, nothing, type TemplateResult } from "lit";
import { ref } from "lit/directives/ref.js";
import type { MarkupNode } from "../protocol/specs.generated";
import { icon } from "../widgets/icons";
import { type MarkupElement, markupTree } from "./markup";
import { preview } from "./preview";
import { allowedStyles } from "./styles";
import { visible } from "./text";

/** Takes the name of the row that has an embedded value. */
export type OpenEmbedded = (member: string) => void;

/** A formatter's tree. Its text stays text, and its box clips whatever its styles do. */
export function markupView(nodes: readonly MarkupNode[], as: "header" | "body", open?: OpenEmbedded): TemplateResult {
  return html`<span class="markup markup-${as}">${markupTree(nodes).map((element) => draw(element, open))}</span>`;
}

function draw(element: MarkupElement, open?: OpenEmbedded): unknown {
  const children = element.children.map((child) => draw(child, open));
  const style = ref((made) => made instanceof HTMLElement && restyle(made, element.style));
  switch (element.tag) {
    case "text":
      return visible(element.text ?? "");
    case "object":
      return embedded(element, children, open);
    case "div":
      return html`<div ${style}>${children}</div>`;
    case "ol":
      return html`<ol ${style}>${children}</ol>`;
    case "ul":
      return html`<ul ${style}>${children}</ul>`;
    case "li":
      return html`<li ${style}>${children}</li>`;
    case "table":
      return html`<table ${style}><tbody>${children}</tbody></table>`;
    case "tr":
      return html`<tr ${style}>${children}</tr>`;
    case "td":
      return html`<td ${style}>${children}</td>`;
    default:
      return html`<span ${style}>${children}</span>`;
  }
}

function embedded({ member, value }: MarkupElement, header: unknown[], open?: OpenEmbedded): unknown {
  const tokens = header.length > 0 || !value ? [] : preview(value, true);
  const line = [header, tokens.map(({ style, text }) => html`<span class="token-${style}">${text}</span>`)];
  if (!member || !open) return line;
  return html`<button type="button" class="embedded" tabindex="-1" title=${value?.type ? `Open this ${visible(value.type)}` : nothing} @click=${() => open(member)}>${icon("twisty")}${line}</button>`;
}

// One property at a time, so that no value can end its declaration and begin another.
function restyle(element: HTMLElement, css = ""): void {
  element.removeAttribute("style");
  for (const [property, value] of allowedStyles(css)) element.style.setProperty(property, value);
}
