import type { PanelDefinition } from "../../toolbox/panel";

export const sourcesPanel: PanelDefinition = {
  id: "sources",
  label: "Sources",
  supports: (target) => target.code !== undefined,
  build: () => ({ element: document.createElement("div"), presenter: { setShown() {}, end() {} } }),
};
