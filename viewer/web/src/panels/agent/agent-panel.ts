import { render } from "lit";
import type { PanelDefinition } from "../../toolbox/panel";
import { AgentPresenter } from "./agent-presenter";
import { agentView } from "./agent-view";

export const agentPanel: PanelDefinition = {
  id: "agent",
  label: "Agent",
  offInDump: "No agent runs in a dump.",
  supports: (target) => target.dump === undefined,
  build(context) {
    const element = document.createElement("div");
    return { element, presenter: new AgentPresenter(context, (state) => render(agentView(state), element)) };
  },
};
