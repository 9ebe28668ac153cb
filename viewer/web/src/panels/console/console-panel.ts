import type { PanelDefinition } from "../../toolbox/panel";
import { listElement } from "../lists/list-view";
import { ConsolePresenter } from "./console-presenter";
import { consoleView } from "./console-view";

export const consolePanel: PanelDefinition = {
  id: "console",
  label: "Console",
  list: "log",
  offInDump: "The console runs code in a live process, and hears its logs.",
  supports: (target) => target.capabilities.includes("scripts"),
  build(context) {
    const element = listElement("console", () => presenter.controls);
    const presenter: ConsolePresenter = new ConsolePresenter(context, consoleView(element));
    return { element, presenter };
  },
};
