import { render } from "lit";
import { listPanel } from "../../lists/list-view";
import type { PanelDefinition } from "../../toolbox/panel";
import { MetricsPresenter } from "./metrics-presenter";
import { metricsView } from "./metrics-view";

export const metricsPanel: PanelDefinition = {
  id: "metrics",
  label: "Metrics",
  list: "metric",
  offInDump: "Metrics are measured in a live process.",
  supports: (target) => target.resources !== undefined,
  build: (context) =>
    listPanel(
      "metrics",
      (element) => new MetricsPresenter(context, (state, presenter) => render(metricsView(state, presenter), element)),
    ),
};
