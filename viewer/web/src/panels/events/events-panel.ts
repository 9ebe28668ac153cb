import { render } from "lit";
import type { PanelDefinition } from "../../toolbox/panel";
import { listElement } from "../lists/list-view";
import { EventsPresenter } from "./events-presenter";
import { eventsView } from "./events-view";

export const eventsPanel: PanelDefinition = {
  id: "events",
  label: "Events",
  list: "event",
  offInDump: "Events are recorded as a live process raises them.",
  supports: (target) => target.resources !== undefined,
  build(context) {
    const element = listElement("events", () => presenter.controls);
    const presenter: EventsPresenter = new EventsPresenter(context, (state) =>
      render(eventsView(state, presenter), element),
    );
    return { element, presenter };
  },
};
