import { html, nothing } from "lit";
import type { PanelContext } from "../../../toolbox/panel";

const symptoms = [
  { text: "Memory grows", panel: "memory", step: "Compare two censuses" },
  { text: "A request never ends", panel: "tasks", view: "pending", step: "See what the app waits for" },
  { text: "Something fails silently", panel: "exceptions", step: "See every throw, caught or not" },
  { text: "A request is slow", panel: "traces", step: "See where its time goes" },
  { text: "The app stalls", panel: "tasks", view: "threads", step: "See its threads and locks" },
  { text: "A result is wrong", panel: "probes", step: "Watch a method's calls" },
];

/** Leads from what is wrong with an app to the panel that shows why. */
export function symptomsView({ workbench, target }: PanelContext): unknown {
  const offered = symptoms.filter(
    ({ panel, view }) => workbench.hasPanel(panel) && !(view === "pending" && target.dump !== undefined),
  );
  if (offered.length === 0) return nothing;
  return html`<nav class="symptoms" aria-label="Where to start">
    <strong>Where to start</strong>
    ${offered.map(
      ({ text, panel, view, step }) =>
        html`<button type="button" @click=${() => workbench.showPanel(panel, view)}>${text} <span>${step}</span></button>`,
    )}
  </nav>`;
}
