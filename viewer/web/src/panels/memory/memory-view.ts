import { html, noChange, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { placeholder } from "../../widgets/controls";
import { censusView } from "./census/census-view";
import { instancesView } from "./instances/instances-view";
import { type MemoryPresenter, type ViewId, views } from "./memory-presenter";
import { largestView } from "./retention/largest-view";
import { whyView } from "./retention/why-view";

const collecting = "Runs a full collection first, so that only live objects are left. The app is stopped for longer.";

export function memoryView(presenter: MemoryPresenter): TemplateResult {
  const { activeId, collects, whyNoCollection, hasEnded } = presenter;
  if (!presenter.isSupported) {
    return placeholder(
      "This process's agent cannot read the heap.",
      html`<p>An older Inspector loaded it, and an agent stays until its process ends. Restart the app, and attach again.</p>`,
    );
  }

  const contents: Record<ViewId, () => unknown> = {
    census: () => censusView(presenter.census),
    instances: () => instancesView(presenter.instances),
    why: () => whyView(presenter.why),
    largest: () => largestView(presenter.largest),
  };
  return html`<div class="toolbar">
      <div class="segments" role="group" aria-label="Views">
        ${views.map(
          ({ id, label }) =>
            html`<button type="button" aria-pressed=${id === activeId} @click=${() => presenter.select(id)}>${label}</button>`,
        )}
      </div>
      <label class="memory-collect ${whyNoCollection ? "remark" : ""}" title=${whyNoCollection ?? collecting}>
        <input type="checkbox" .checked=${live(collects)} ?disabled=${hasEnded || whyNoCollection !== undefined}
          @change=${() => presenter.setCollects(!collects)} />Collect first
      </label>
    </div>
    ${views.map(
      ({ id, label }) =>
        html`<div class="memory-view" role="region" aria-label=${label} ?hidden=${id !== activeId}>${id === activeId ? contents[id]() : noChange}</div>`,
    )}`;
}
