import { render } from "lit";
import type { PanelDefinition } from "../../../toolbox/panel";
import { matchesShortcut } from "../../../widgets/shortcuts";
import type { SuggestField } from "../../../widgets/suggest-field";
import { PendingPresenter } from "./pending-presenter";
import { pendingView } from "./pending-view";

export const pendingPanel: PanelDefinition = {
  id: "pending",
  label: "Pending tasks",
  offInDump: "Pending tasks are read from a live process.",
  supports: (target) => target.capabilities.includes("tasks"),
  build(context) {
    const element = Object.assign(document.createElement("div"), { className: "list-panel pending", tabIndex: -1 });
    element.addEventListener("keydown", (event) => {
      if (!matchesShortcut(event, "Mod+F")) return;
      event.preventDefault();
      element.querySelector<SuggestField>(".list-filter")?.focus();
    });
    const presenter: PendingPresenter = new PendingPresenter(context, () => render(pendingView(presenter), element));
    return { element, presenter };
  },
};
