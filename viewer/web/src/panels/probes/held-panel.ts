import { render } from "lit";
import { canProbe } from "../../probes/probe-names";
import type { PanelDefinition } from "../../toolbox/panel";
import { HeldPresenter } from "./held-presenter";
import { heldView } from "./held-view";

export const heldPanel: PanelDefinition = {
  id: "held",
  label: "Held thread",
  isStrip: true,
  supports: canProbe,
  build(context) {
    const element = document.createElement("div");
    return { element, presenter: new HeldPresenter(context, (...shown) => render(heldView(...shown), element)) };
  },
};
