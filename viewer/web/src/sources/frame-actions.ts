import { watchActions } from "../probes/watch-actions";
import type { Frame } from "../protocol/specs.generated";
import type { PanelContext } from "../toolbox/panel";
import type { MenuItem } from "../widgets/menu-item";

/** For the menu of a row that stands for a frame. */
export function frameActions(frame: Frame, context: Pick<PanelContext, "target" | "workbench">): MenuItem[] {
  const show = { label: "Show in Sources", shortcut: "Alt+U", run: () => context.workbench.openSource(frame) };
  return [show, ...watchActions(frame, context)];
}
