import { render } from "lit";
import type { PanelDefinition } from "../../toolbox/panel";
import { listElement } from "../lists/list-view";
import { TracesPresenter } from "./traces-presenter";
import { tracesView } from "./traces-view";

export const tracesPanel: PanelDefinition = {
  id: "traces",
  label: "Traces",
  list: "span",
  offInDump: "Spans are recorded as a live process ends them.",
  supports: (target) => target.capabilities.includes("spans"),
  build(context) {
    const element = listElement("traces", () => presenter.controls);
    const presenter: TracesPresenter = new TracesPresenter(context, (state) =>
      render(tracesView(state, presenter), element),
    );
    return { element, presenter };
  },
};
