import { render } from "lit";
import type { PanelDefinition } from "../../toolbox/panel";
import { listElement } from "../lists/list-view";
import { ExceptionsPresenter } from "./exceptions-presenter";
import { exceptionsView } from "./exceptions-view";

export const exceptionsPanel: PanelDefinition = {
  id: "exceptions",
  label: "Exceptions",
  list: "exception",
  supports: (target) => target.resources !== undefined,
  build(context) {
    const element = listElement("exceptions", () => presenter.controls);
    const presenter: ExceptionsPresenter = new ExceptionsPresenter(context, (state) =>
      render(exceptionsView(state, presenter), element),
    );
    return { element, presenter };
  },
};
