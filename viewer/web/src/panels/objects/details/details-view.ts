import { html, nothing, type TemplateResult } from "lit";
import { actionsFor } from "../../../object-tree/row-actions";
import { previewLinesView } from "../../../values/preview-view";
import { factList } from "../../../widgets/controls";
import { shortcutLabel } from "../../../widgets/shortcuts";
import type { ObjectsPresenter, ObjectsState } from "../objects-presenter";
import type { Block } from "./details-presenter";
import { symptomsView } from "./symptoms-view";

/** The sidebars stay in the page while hidden, since a frame that is taken out loses its state. */
export function detailsView(state: ObjectsState, presenter: ObjectsPresenter, sidebars: HTMLElement): TemplateResult {
  return html`<section class="details" aria-label="Details" tabindex=${state.details ? 0 : nothing} ?hidden=${!state.showsDetails}>
    ${selectedView(state, presenter)}${sidebars}
    ${state.details?.value ? html`<h3>Value</h3><div class="code-block">${previewLinesView(state.details.value)}</div>` : nothing}
    ${state.details?.block ? blockView(state.details.block) : nothing}
  </section>`;
}

function selectedView(state: ObjectsState, presenter: ObjectsPresenter): TemplateResult {
  const { details, selected } = state;
  if (!details || !selected) {
    return html`<p class="remark">Select a row to see its type, its path and all of its value.</p>${state.hasEnded ? nothing : symptomsView(presenter.context)}`;
  }

  const actions = actionsFor(selected, state);
  const typeLink = (text: string) =>
    html`<button type="button" class="type-link" title="Show the type in Sources" @click=${() => presenter.perform("typeSource", selected)}>${text}</button>`;
  const links = actions.some(({ id }) => id === "source");
  const facts = details.facts.map(
    ([label, text]) => [label, links && label === "Type" ? typeLink(text) : text] as const,
  );
  return html`<h2>${details.title}</h2>
    ${facts.length > 0 ? factList(facts) : nothing}
    <div class="details-actions">
      ${actions.map(
        ({ id, label, shortcut }) => html`<button
          type="button"
          class="button"
          title=${shortcutLabel(shortcut)}
          @click=${() => presenter.perform(id, selected)}
        >
          ${label}
        </button>`,
      )}
    </div>`;
}

function blockView({ label, text, remark }: Block): TemplateResult {
  return html`<h3>${label}</h3>
    ${remark ? html`<p class="remark">${remark}</p>` : nothing}
    <pre class="code-block block-${label.toLowerCase()}">${text}</pre>`;
}
