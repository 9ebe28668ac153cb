import type { PanelDefinition } from "../toolbox/panel";
import { agentPanel } from "./agent/agent-panel";
import { consolePanel } from "./console/console-panel";
import { objectsPanel } from "./objects/objects-panel";
import { sourcesPanel } from "./sources/sources-panel";

/** In the order of their tabs. */
export const panels: readonly PanelDefinition[] = [objectsPanel, consolePanel, sourcesPanel, agentPanel];
