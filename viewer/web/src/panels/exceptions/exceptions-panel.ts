import { render } from "lit";
import type { PanelDefinition } from "../../toolbox/panel";
import { listElement } from "../lists/list-view";
import { ExceptionsPresenter } from "./exceptions-presenter";
import { exceptionsView } from "./exceptions-view";

export const exceptionsPanel: PanelDefinition = {
  id: "exceptions",
  label: "Exceptions",
  list: "exception",
  offInDump:
    "Exceptions are recorded as a live process throws them. Those that are still in the heap can be found in Memory.",
  supports: (target) => target.resources !== undefined,
  build(context) {
    const element = listElement("exceptions", () => presenter.controls);
    const presenter: ExceptionsPresenter = new ExceptionsPresenter(context, (state) =>
      render(exceptionsView(state, presenter), element),
    );
    return { element, presenter };
  },
};
