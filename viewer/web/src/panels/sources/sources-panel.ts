import type { PanelDefinition } from "../../toolbox/panel";
import { quickOpenView } from "./quick-open-view";
import { SourcesPresenter } from "./sources-presenter";
import { sourcesView } from "./sources-view";

export const sourcesPanel: PanelDefinition = {
  id: "sources",
  label: "Sources",
  supports: (target) => target.code !== undefined,
  build(context) {
    const element = document.createElement("div");
    return { element, presenter: new SourcesPresenter(context, sourcesView(element), quickOpenView()) };
  },
};
