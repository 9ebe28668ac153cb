import type { PanelDefinition } from "../../toolbox/panel";
import { LineProbes } from "./line-probes";
import { quickOpenView } from "./quick-open-view";
import { SourcesPresenter } from "./sources-presenter";
import { sourcesView } from "./sources-view";

export const sourcesPanel: PanelDefinition = {
  id: "sources",
  label: "Sources",
  supports: (target) => target.code !== undefined,
  build(context) {
    const element = document.createElement("div");
    const probes = new LineProbes(context, () => presenter.redraw());
    const presenter: SourcesPresenter = new SourcesPresenter(context, sourcesView(element, probes), quickOpenView());
    presenter.own(probes.dispose);
    return { element, presenter };
  },
};
