import { html, nothing, type TemplateResult } from "lit";
import { AsyncDirective, directive } from "lit/async-directive.js";
import { type WatchContext, watchActions } from "../probes/watch-actions";
import type { Frame } from "../protocol/specs.generated";
import type { Workbench } from "../toolbox/workbench";
import { counted, visible } from "../values/text";
import { showMenu } from "../widgets/menu";
import type { CodeMap } from "./code-map";
import { placeOf } from "./frames";
import { withRule } from "./ignore-list";

/** A PanelContext is one. */
export interface StackContext extends WatchContext {
  readonly code: CodeMap;
  readonly workbench: Pick<Workbench, "openSource" | "watch">;
}

export interface Stack {
  readonly frames: readonly Frame[];
  /** How many outer frames the target cut off. */
  readonly omitted?: number;
  /** Give both where the caller must know the view's height. Otherwise the view keeps this itself. */
  readonly unfolded?: boolean;
  onToggle?(unfolded: boolean): void;
}

/** Such as "Checkout.cs:12" or, without symbols, "Checkout.PlaceAsync". Not yet safe to show. */
export function placeText({ source, member, name }: Frame): string {
  if (source) return `${source.file.split(/[\\/]/).at(-1)}:${source.line}`;
  return member?.split(".").slice(-2).join(".") ?? name;
}

/** A short link for a row. It is no tab stop, since a list is one as a whole. */
export function frameLink(frame: Frame, context: StackContext): TemplateResult {
  return html`<button type="button" class="frame-link" tabindex="-1" title=${titleOf(frame)} @click=${opener(frame, context)} @contextmenu=${(event: MouseEvent) => offerActions(event, frame, context)}>${visible(placeText(frame))}</button>`;
}

class StackView extends AsyncDirective {
  #unfolded = false;
  #shown = "";

  render(stack: Stack, context: StackContext): TemplateResult {
    const { frames, omitted } = stack;
    const key = frames.map(({ code }) => `${code.token} ${code.offset}`).join();
    if (key !== this.#shown) [this.#shown, this.#unfolded] = [key, false];

    const unfolded = stack.unfolded ?? this.#unfolded;
    const place = placeOf(frames, context.code);
    const kept = frames.filter((frame) => !context.code.isIgnored(frame) || frame === place);
    const folded = frames.length - kept.length;
    const toggle = (event: Event) => {
      event.stopPropagation();
      this.#unfolded = !unfolded;
      if (stack.onToggle) stack.onToggle(!unfolded);
      else this.setValue(this.render(stack, context));
    };
    return html`<div class="stack" role="group" aria-label="Stack">
      ${(unfolded ? frames : kept).map((frame) => frameView(frame, context))}
      ${omitted && (unfolded || folded === 0) ? html`<span class="remark">${counted(omitted, "outer frame")} not recorded</span>` : nothing}
      ${
        folded > 0
          ? html`<button type="button" class="stack-fold" aria-expanded=${unfolded} @click=${toggle}>${unfolded ? "Show less" : `Show ${counted(folded, "more frame")}`}</button>`
          : nothing
      }
    </div>`;
  }
}

/** A whole stack, innermost first. Each frame is a line of 18 pixels, and so is the button that unfolds the ignored ones. */
export const stackView = directive(StackView);

function frameView(frame: Frame, context: StackContext): TemplateResult {
  if (frame.link) return html`<span class="stack-link" title=${visible(frame.name)}>${visible(frame.name)}</span>`;
  return html`<button
    type="button"
    class="stack-frame ${context.code.isIgnored(frame) ? "ignored" : ""}"
    title=${titleOf(frame)}
    @click=${opener(frame, context)}
    @contextmenu=${(event: MouseEvent) => offerActions(event, frame, context)}
  ><span class="frame-name">${visible(frame.name)}</span> <span class="frame-place">${visible(frame.source ? placeText(frame) : (frame.assembly ?? ""))}</span></button>`;
}

function offerActions(event: MouseEvent, frame: Frame, context: StackContext): void {
  const { code } = context;
  const ignore = !code.isIgnored(frame);
  const type = frame.member?.split(".").slice(0, -1).join(".");
  const patterns = [...new Set([frame.member, type, frame.assembly])].flatMap((pattern) => pattern || []);
  if (patterns.length === 0) return;
  event.preventDefault();
  event.stopPropagation();
  const items = patterns.map((pattern) => ({
    label: `${ignore ? "Ignore" : "Always show"} ${visible(pattern)}`,
    run: () => code.changeIgnoreList((list) => withRule(list, { pattern, ignore })),
  }));
  showMenu("Frame actions", [...watchActions(frame, context), ...items], {
    x: event.clientX,
    y: event.clientY,
  });
}

function opener(frame: Frame, { workbench }: StackContext): (event: Event) => void {
  return (event) => {
    event.stopPropagation();
    workbench.openSource(frame);
  };
}

function titleOf({ name, source, assembly }: Frame): string {
  return `${visible(name)}\n${visible(source ? `${source.file}:${source.line}` : (assembly ?? ""))}`.trim();
}
