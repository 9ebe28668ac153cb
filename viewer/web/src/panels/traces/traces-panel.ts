import { render } from "lit";
import { listPanel } from "../../lists/list-view";
import type { PanelDefinition } from "../../toolbox/panel";
import { TracesPresenter } from "./traces-presenter";
import { tracesView } from "./traces-view";

export const tracesPanel: PanelDefinition = {
  id: "traces",
  label: "Traces",
  list: "span",
  offInDump: "Spans are recorded as a live process ends them.",
  supports: (target) => target.capabilities.includes("spans"),
  build: (context) =>
    listPanel(
      "traces",
      (element) => new TracesPresenter(context, (state, presenter) => render(tracesView(state, presenter), element)),
    ),
};
