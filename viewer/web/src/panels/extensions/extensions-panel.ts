import { render } from "lit";
import type { PanelDefinition } from "../../toolbox/panel";
import { ExtensionsPresenter } from "./extensions-presenter";
import { extensionsView } from "./extensions-view";

export const extensionsPanel: PanelDefinition = {
  id: "extensions",
  label: "Extensions",
  supports: (target) => target.dump === undefined,
  build(context) {
    const element = document.createElement("div");
    const presenter = new ExtensionsPresenter(context, (state, own) => render(extensionsView(state, own), element));
    return { element, presenter };
  },
};
