import { html, nothing } from "lit";
import { outlineView } from "../../outline/outline-view";
import { timeLeft } from "../../probes/probe-alerts";
import type { Hold } from "../../probes/process-probes";
import { stackView } from "../../sources/stack-view";
import { visible } from "../../values/text";
import { iconButton, noticeView } from "../../widgets/controls";
import type { HeldPresenter, HeldState } from "./held-presenter";

export function heldView({ holds, hold, lines, isOpen }: HeldState, presenter: HeldPresenter): unknown {
  if (!hold) return nothing;
  const { outline, context } = presenter;
  const { notice } = outline;
  const choice = (one: Hold) =>
    html`<button type="button" aria-pressed=${one === hold} title=${visible(one.probe)} @click=${() => presenter.probes.choose(one)}
      >Thread ${one.thread}${holds.length > 1 ? `, ${timeLeft(one)}` : ""}</button>`;
  const body = () => html`<div class="held-body">
    ${lines.length > 0 ? outlineView(outline, lines, { label: "Locals", content: () => nothing }) : html`<span class="lines"></span>`}
    <div class="held-stack">${hold.frames ? stackView({ frames: hold.frames, omitted: hold.stack.omitted }, context) : nothing}</div>
  </div>`;
  return html`<section class="held" aria-label="Held thread">
    <div class="toolbar">
      ${iconButton({ icon: "twisty", label: "Show its locals and its stack", pressed: isOpen, onClick: () => presenter.setOpen(!isOpen) })}
      <div class="segments">${holds.map(choice)}</div>
      ${holds.length > 1 ? iconButton({ icon: "play", label: `Resume thread ${hold.thread}`, onClick: () => presenter.resume(hold) }) : nothing}
      ${noticeView(notice)}
      <button type="button" class="stack-fold" title="It has the locals under their names, and this as $this" @click=${() => context.workbench.showConsole()}>Use the locals in the console</button>
    </div>
    ${isOpen ? body() : nothing}
  </section>`;
}
