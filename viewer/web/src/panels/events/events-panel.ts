import { render } from "lit";
import { listPanel } from "../../lists/list-view";
import type { PanelDefinition } from "../../toolbox/panel";
import { EventsPresenter } from "./events-presenter";
import { eventsView } from "./events-view";

export const eventsPanel: PanelDefinition = {
  id: "events",
  label: "Events",
  list: "event",
  offInDump: "Events are recorded as a live process raises them.",
  supports: (target) => target.resources !== undefined,
  build: (context) =>
    listPanel(
      "events",
      (element) => new EventsPresenter(context, (state, presenter) => render(eventsView(state, presenter), element)),
    ),
};
