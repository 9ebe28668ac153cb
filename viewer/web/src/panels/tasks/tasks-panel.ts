import { render } from "lit";
import type { PanelDefinition } from "../../toolbox/panel";
import { pendingPanel } from "./pending/pending-panel";
import { TasksPresenter } from "./tasks-presenter";
import { tasksView } from "./tasks-view";
import { threadsPanel } from "./threads/threads-panel";

/** In the order of their buttons. Each is a panel in all but its place. */
const views: readonly PanelDefinition[] = [pendingPanel, threadsPanel];

export const tasksPanel: PanelDefinition = {
  id: "tasks",
  label: "Tasks",
  supports: (target) => views.some((view) => view.supports(target)),
  build(context) {
    const element = document.createElement("div");
    const presenter: TasksPresenter = new TasksPresenter(context, views, (state) =>
      render(tasksView(state, presenter), element),
    );
    return { element, presenter };
  },
};
