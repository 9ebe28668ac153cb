import { html, nothing, type TemplateResult } from "lit";
import type { TasksPresenter, TasksState } from "./tasks-presenter";

export function tasksView({ views, active }: TasksState, presenter: TasksPresenter): TemplateResult {
  return html`<div class="toolbar">
      <div class="segments" role="group" aria-label="Views">
        ${views.map(
          ({ id, label, off }) =>
            html`<button type="button" aria-pressed=${id === active} ?disabled=${off !== undefined} title=${off ?? nothing} @click=${() => presenter.showView(id)}>${label}</button>`,
        )}
      </div>
    </div>
    ${views.map(
      ({ id, label, element }) =>
        html`<div class="panel" role="region" aria-label=${label} ?hidden=${id !== active}>${element}</div>`,
    )}`;
}
