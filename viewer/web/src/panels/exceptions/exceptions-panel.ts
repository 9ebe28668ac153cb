import { render } from "lit";
import { listPanel } from "../../lists/list-view";
import type { PanelDefinition } from "../../toolbox/panel";
import { ExceptionsPresenter } from "./exceptions-presenter";
import { exceptionsView } from "./exceptions-view";

export const exceptionsPanel: PanelDefinition = {
  id: "exceptions",
  label: "Exceptions",
  list: "exception",
  offInDump:
    "Exceptions are recorded as a live process throws them. Those that are still in the heap can be found in Memory.",
  supports: (target) => target.resources !== undefined,
  build: (context) =>
    listPanel(
      "exceptions",
      (element) =>
        new ExceptionsPresenter(context, (state, presenter) => render(exceptionsView(state, presenter), element)),
    ),
};
