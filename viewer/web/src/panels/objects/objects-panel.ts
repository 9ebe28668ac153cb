import type { PanelDefinition } from "../../toolbox/panel";
import { ObjectsPresenter } from "./objects-presenter";
import { objectsView } from "./objects-view";

export const objectsPanel: PanelDefinition = {
  id: "objects",
  label: "Objects",
  supports: (target) => target.capabilities.includes("objects"),
  build(context) {
    const element = document.createElement("div");
    return { element, presenter: new ObjectsPresenter(context, objectsView(element)) };
  },
};
