import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { outlineView } from "../../../outline/outline-view";
import { counted, grouped, visible } from "../../../values/text";
import { button, placeholder } from "../../../widgets/controls";
import { garbageTag, invitation, notesView, onEnter, operationView, statusView, typeField } from "../memory-controls";
import { shortName } from "../type-names";
import type { Found, InstancesPresenter } from "./instances-presenter";

const takes = [100, 1000, 10_000, 100_000];
const namedTypes = 3;

export function instancesView(presenter: InstancesPresenter): TemplateResult {
  const { form, found, scope, whyNoCondition } = presenter;
  const help = scope.isDump
    ? "Name a type above, or choose one in the census. Its subclasses are found too."
    : "Name a type above, or choose one in the census. Its objects are live: open them, store them in the console, or listen to their events.";
  return html`<div class="toolbar" @keydown=${onEnter(() => presenter.take())}>
      ${typeField(form.type, scope, (type) => presenter.edit({ type }))}
      <div class="field instances-condition">
        <input type="text" aria-label="Condition" spellcheck="false" autocomplete="off" ?disabled=${whyNoCondition !== undefined}
          placeholder=${whyNoCondition ?? "Condition, as in it.Total > 100"} .value=${live(form.where)}
          @input=${(event: Event) => presenter.edit({ where: (event.target as HTMLInputElement).value })} />
      </div>
      <select aria-label="How many to take" @change=${(event: Event) => presenter.edit({ take: Number((event.target as HTMLSelectElement).value) })}>
        ${takes.map((take) => html`<option value=${take} .selected=${live(take === form.take)}>Up to ${grouped(take)}</option>`)}
      </select>
      <button type="button" class="button button-main" ?disabled=${!presenter.canTake} @click=${() => presenter.take()}>Find</button>
    </div>
    ${operationView(presenter.operation)}
    ${found ? foundView(found, presenter) : invitation(presenter, scope, "Find a type's objects", help)}
    ${statusView(presenter, scope, nothing, found)}`;
}

function foundView(found: Found, presenter: InstancesPresenter): TemplateResult {
  const { scope, outline } = presenter;
  const { types, total, tried, form, group } = found;
  const lines = presenter.layOut();
  const more = types.length > namedTypes ? ` and ${counted(types.length - namedTypes, "more type")}` : "";
  const names = types.slice(0, namedTypes).map(shortName).join(", ") || form.type;
  const taken = group.value?.count;
  const isAll = tried === undefined ? taken === undefined || taken === total : tried === total;
  const cut =
    tried === undefined ? `${grouped(taken ?? 0)} are listed` : `The condition was tried on ${grouped(tried)} of them`;
  const count =
    tried === undefined || taken === undefined
      ? html`<strong>${grouped(total)}</strong> ${total === 1 ? "instance" : "instances"}`
      : html`<strong>${grouped(taken)}</strong> matching among ${counted(total, "instance")}`;
  const action = (label: string, title: string, run: () => void) =>
    button(label, run, { title, disabled: scope.hasEnded });
  return html`<div class="memory-summary">
      <span title=${visible(types.slice(0, 50).join("\n"))}>${count} of <span class="memory-type">${visible(names)}</span>${more}</span>
      ${isAll ? nothing : html`<span class="remark">${cut}</span>`}
      ${garbageTag(found, "Some of them may be garbage that no collection has freed yet.")}
      <span class="memory-summary-end">
        ${action("Why are they alive?", "Shows the paths to all of them, whatever the condition", () => scope.explain({ kind: "type", type: form.type }))}
        ${scope.isDump ? nothing : action("Let go", "The listed objects stay alive until then", () => presenter.letGo())}
      </span>
    </div>
    ${notesView(found.notes)}
    ${
      lines.length > 0 && taken !== 0
        ? outlineView(outline, lines, { label: "Instances", content: () => nothing })
        : placeholder(form.where && total > 0 ? "No instance meets the condition." : "There are no instances.")
    }`;
}
