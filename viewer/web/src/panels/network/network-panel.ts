import { render } from "lit";
import type { PanelDefinition } from "../../toolbox/panel";
import { listElement } from "../lists/list-view";
import { NetworkPresenter } from "./network-presenter";
import { networkView } from "./network-view";

export const networkPanel: PanelDefinition = {
  id: "network",
  label: "Network",
  list: "request",
  offInDump: "Requests are recorded as a live process makes and serves them.",
  supports: (target) => target.resources !== undefined,
  build(context) {
    const element = listElement("network", () => presenter.controls);
    const presenter: NetworkPresenter = new NetworkPresenter(context, (state) =>
      render(networkView(state, presenter), element),
    );
    return { element, presenter };
  },
};
