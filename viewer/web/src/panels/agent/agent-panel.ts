import { render } from "lit";
import type { PanelDefinition } from "../../toolbox/panel";
import { AgentPresenter } from "./agent-presenter";
import { agentView } from "./agent-view";

export const agentPanel: PanelDefinition = {
  id: "agent",
  label: "Agent",
  supports: () => true,
  build(context) {
    const element = document.createElement("div");
    return { element, presenter: new AgentPresenter(context, (state) => render(agentView(state), element)) };
  },
};
