import type { PanelDefinition } from "../../toolbox/panel";
import { ObjectsPresenter } from "./objects-presenter";
import { objectsView } from "./objects-view";
import { Sidebars } from "./sidebars/sidebars";

export const objectsPanel: PanelDefinition = {
  id: "objects",
  label: "Objects",
  supports: (target) => target.capabilities.includes("objects"),
  build(context) {
    const element = document.createElement("div");
    const sidebars = new Sidebars(context);
    const view = objectsView(element, sidebars.element);
    const presenter = new ObjectsPresenter(context, (state, own) => {
      view(state, own);
      sidebars.follow(state);
    });
    return { element, presenter: Object.assign(presenter, { dispose: () => sidebars.dispose() }) };
  },
};
