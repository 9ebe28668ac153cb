import { pagePanels } from "../extensions/page-panels";
import type { PanelDefinition, PanelSource } from "../toolbox/panel";
import { agentPanel } from "./agent/agent-panel";
import { consolePanel } from "./console/console-panel";
import { eventsPanel } from "./events/events-panel";
import { exceptionsPanel } from "./exceptions/exceptions-panel";
import { extensionsPanel } from "./extensions/extensions-panel";
import { libraryPanels } from "./library/library-panels";
import { memoryPanel } from "./memory/memory-panel";
import { metricsPanel } from "./metrics/metrics-panel";
import { networkPanel } from "./network/network-panel";
import { objectsPanel } from "./objects/objects-panel";
import { heldPanel } from "./probes/held-panel";
import { probesPanel } from "./probes/probes-panel";
import { sourcesPanel } from "./sources/sources-panel";
import { tasksPanel } from "./tasks/tasks-panel";
import { tracesPanel } from "./traces/traces-panel";

/** In the order of their tabs. */
export const panels: readonly (PanelDefinition | PanelSource)[] = [
  objectsPanel,
  consolePanel,
  exceptionsPanel,
  eventsPanel,
  networkPanel,
  tracesPanel,
  metricsPanel,
  tasksPanel,
  memoryPanel,
  probesPanel,
  sourcesPanel,
  agentPanel,
  extensionsPanel,
  libraryPanels,
  pagePanels,
  heldPanel,
];
