import type { CodeLocation, Frame, TaskGroup, TaskSnapshot, TaskWarning } from "../../../protocol/specs.generated";
import { frameText } from "../../../sources/frames";
import type { PanelContext } from "../../../toolbox/panel";

/** A method, or the name of a join. */
export type Step = Frame | string;

export interface MappedGroup extends TaskGroup {
  readonly steps: readonly Step[];
  readonly originFrames: readonly Frame[];
  /** What the filter looks in. */
  readonly words: string;
}

export interface MappedWarning extends TaskWarning {
  readonly frames: readonly Frame[];
}

export interface MappedSnapshot extends TaskSnapshot {
  readonly groups: readonly MappedGroup[];
  readonly warnings: readonly MappedWarning[];
}

export async function mapSnapshot(snapshot: TaskSnapshot, { code, target }: PanelContext): Promise<MappedSnapshot> {
  const map = (locations: readonly CodeLocation[] = []) => code.mapIn(target.actor, locations);
  const groups = snapshot.groups.map(async (group): Promise<MappedGroup> => {
    const [methods, originFrames] = await Promise.all([
      map(group.frames.flatMap((frame) => frame.code ?? [])),
      map(group.origin?.frames),
    ]);
    let next = 0;
    const steps = group.frames.map((frame) => (frame.code ? methods[next++] : frame.join) ?? "");
    const texts = [...steps, ...originFrames].map((step) =>
      typeof step === "string" ? step : `${step.name} ${step.source?.file.split(/[\\/]/).at(-1) ?? ""}`,
    );
    return { ...group, steps, originFrames, words: [group.state, ...texts].join("\n").toLowerCase() };
  });
  const warnings = snapshot.warnings.map(async (warning) => ({ ...warning, frames: await map(warning.stack?.frames) }));
  return { ...snapshot, groups: await Promise.all(groups), warnings: await Promise.all(warnings) };
}

/** Every word must be there, and none that starts with a minus. */
export function matches({ words }: MappedGroup, filter: string): boolean {
  return (filter.toLowerCase().match(/\S+/g) ?? []).every((word) =>
    word.length > 1 && word.startsWith("-") ? !words.includes(word.slice(1)) : words.includes(word),
  );
}

export function stackText(group: MappedGroup): string {
  const line = (step: Step) => (typeof step === "string" ? `in ${step}` : frameText(step));
  return [`${group.count} ${group.state}`, ...[...group.steps, ...group.originFrames].map(line)].join("\n");
}
