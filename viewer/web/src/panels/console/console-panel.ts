import type { PanelDefinition } from "../../toolbox/panel";
import { ConsolePresenter } from "./console-presenter";
import { consoleView } from "./console-view";

export const consolePanel: PanelDefinition = {
  id: "console",
  label: "Console",
  supports: (target) => target.capabilities.includes("scripts"),
  build(context) {
    const element = document.createElement("div");
    return { element, presenter: new ConsolePresenter(context, consoleView(element)) };
  },
};
