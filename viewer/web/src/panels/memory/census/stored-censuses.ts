import type { Census } from "../../../protocol/specs.generated";
import { processLabel } from "../../../recording/list-row";
import type { PanelContext } from "../../../toolbox/panel";
import { type KeptCensus, keep } from "./kept-census";

const mostStored = 3;

interface Stored {
  /** Its name and id. */
  readonly process: string;
  readonly censuses: readonly (Census & Pick<KeptCensus, "number" | "takenAt">)[];
}

/** Keeps the newest through a reload, in place of any other process's. A dump can be counted again. */
export function storeCensuses(all: readonly KeptCensus[], { platform, target }: PanelContext): void {
  if (target.dump !== undefined) return;
  const censuses = all.slice(-mostStored).map((census) => ({
    ...census,
    types: [...census.types.values()].map(({ key, short, namespace, ...tally }) => tally),
  }));
  platform.kept.write("censuses", { process: processLabel(target), censuses } satisfies Stored);
}

export function storedCensuses({ platform, target }: PanelContext): KeptCensus[] {
  const stored = target.dump === undefined ? platform.kept.read<Stored>("censuses") : undefined;
  return stored?.process === processLabel(target)
    ? stored.censuses.map((census) => keep(census, census.number, census.takenAt))
    : [];
}
