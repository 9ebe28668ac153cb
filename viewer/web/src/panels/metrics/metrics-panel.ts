import { render } from "lit";
import type { PanelDefinition } from "../../toolbox/panel";
import { listElement } from "../lists/list-view";
import { MetricsPresenter } from "./metrics-presenter";
import { metricsView } from "./metrics-view";

export const metricsPanel: PanelDefinition = {
  id: "metrics",
  label: "Metrics",
  list: "metric",
  offInDump: "Metrics are measured in a live process.",
  supports: (target) => target.resources !== undefined,
  build(context) {
    const element = listElement("metrics", () => presenter.controls);
    const presenter: MetricsPresenter = new MetricsPresenter(context, (state) =>
      render(metricsView(state, presenter), element),
    );
    return { element, presenter };
  },
};
