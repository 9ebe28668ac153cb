import { render } from "lit";
import type { PanelDefinition } from "../../../toolbox/panel";
import { panelElement } from "../../../widgets/panel-element";
import { PendingPresenter } from "./pending-presenter";
import { pendingView } from "./pending-view";

export const pendingPanel: PanelDefinition = {
  id: "pending",
  label: "Pending tasks",
  offInDump: "Pending tasks are read from a live process.",
  supports: (target) => target.capabilities.includes("tasks"),
  build(context) {
    const element = panelElement("pending");
    const presenter: PendingPresenter = new PendingPresenter(context, () => render(pendingView(presenter), element));
    return { element, presenter };
  },
};
