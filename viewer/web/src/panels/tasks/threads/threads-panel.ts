import { render } from "lit";
import type { PanelDefinition } from "../../../toolbox/panel";
import { panelElement } from "../../../widgets/panel-element";
import { ThreadsPresenter } from "./threads-presenter";
import { threadsView } from "./threads-view";

export const threadsPanel: PanelDefinition = {
  id: "threads",
  label: "Threads",
  supports: (target) => target.capabilities.includes("threads"),
  build(context) {
    const element = panelElement("threads");
    const presenter: ThreadsPresenter = new ThreadsPresenter(context, (state) =>
      render(threadsView(state, presenter), element),
    );
    return { element, presenter };
  },
};
