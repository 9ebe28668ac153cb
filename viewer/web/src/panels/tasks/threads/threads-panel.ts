import { render } from "lit";
import type { PanelDefinition } from "../../../toolbox/panel";
import { matchesShortcut } from "../../../widgets/shortcuts";
import { ThreadsPresenter } from "./threads-presenter";
import { threadsView } from "./threads-view";

export const threadsPanel: PanelDefinition = {
  id: "threads",
  label: "Threads",
  supports: (target) => target.capabilities.includes("threads"),
  build(context) {
    const element = Object.assign(document.createElement("div"), { className: "list-panel threads", tabIndex: -1 });
    element.addEventListener("keydown", (event) => {
      if (!matchesShortcut(event, "Mod+F")) return;
      event.preventDefault();
      element.querySelector<HTMLElement>(".list-filter input")?.focus();
    });
    const presenter: ThreadsPresenter = new ThreadsPresenter(context, (state) =>
      render(threadsView(state, presenter), element),
    );
    return { element, presenter };
  },
};
