import { listPanel } from "../../lists/list-view";
import type { PanelDefinition } from "../../toolbox/panel";
import { ConsolePresenter } from "./console-presenter";
import { consoleView } from "./console-view";

export const consolePanel: PanelDefinition = {
  id: "console",
  label: "Console",
  list: "log",
  offInDump: "The console runs code in a live process, and hears its logs.",
  supports: (target) => target.capabilities.includes("scripts"),
  build: (context) => listPanel("console", (element) => new ConsolePresenter(context, consoleView(element))),
};
