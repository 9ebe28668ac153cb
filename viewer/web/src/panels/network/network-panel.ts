import { render } from "lit";
import { listPanel } from "../../lists/list-view";
import type { PanelDefinition } from "../../toolbox/panel";
import { NetworkPresenter } from "./network-presenter";
import { networkView } from "./network-view";

export const networkPanel: PanelDefinition = {
  id: "network",
  label: "Network",
  list: "request",
  offInDump: "Requests are recorded as a live process makes and serves them.",
  supports: (target) => target.resources !== undefined,
  build: (context) =>
    listPanel(
      "network",
      (element) => new NetworkPresenter(context, (state, presenter) => render(networkView(state, presenter), element)),
    ),
};
