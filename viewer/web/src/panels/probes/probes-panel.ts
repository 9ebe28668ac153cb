import { listPanel } from "../../lists/list-view";
import { canProbe } from "../../probes/probe-names";
import type { PanelDefinition } from "../../toolbox/panel";
import { ProbesPresenter } from "./probes-presenter";
import { probesView } from "./probes-view";

export const probesPanel: PanelDefinition = {
  id: "probes",
  label: "Probes",
  list: "hit",
  offInDump: "A probe changes the code of a live process.",
  supports: canProbe,
  build: (context) => listPanel("probes", (element) => new ProbesPresenter(context, probesView(element))),
};
