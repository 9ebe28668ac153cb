import type { Frame, TargetInfo } from "../protocol/specs.generated";
import type { Workbench } from "../toolbox/workbench";
import { visible } from "../values/text";
import type { MenuItem } from "../widgets/menu-item";
import { canProbe, patternOf } from "./probe-names";

/** A PanelContext is one. */
export interface WatchContext {
  readonly target: TargetInfo;
  readonly workbench: Pick<Workbench, "watch">;
}

/** The item for a frame's menu, where its method can be named. */
export function watchActions(frame: Frame | undefined, { target, workbench }: WatchContext): MenuItem[] {
  const pattern = frame && canProbe(target) && patternOf(frame);
  if (!pattern) return [];
  const name = pattern.split(/(?<!\.)\./).slice(pattern.endsWith(".lambda") ? -3 : -2);
  return [{ label: `Watch this method: ${visible(name.join("."))}`, run: () => workbench.watch(frame) }];
}
