import type { EndReason, TargetInfo } from "../protocol/specs.generated";

/** Why a target is no longer live. "hostClosed" is the page's own finding, and a "file" never was live. */
export type Ending = EndReason | "hostClosed" | "file";

const endings: Readonly<Record<Ending, string>> = {
  exited: "has exited.",
  detached: "was detached from Inspector, and keeps running.",
  disconnected: "was disconnected, and keeps running.",
  unknown: "can no longer be reached.",
  hostClosed: "is out of reach, because Inspector has closed.",
  file: "is an exported list.",
};

/** Goes on from the process's name. "How" is what the target said as it exited, which an older agent never does. */
export function endingText(ending: Ending, target: TargetInfo, how: string | undefined): string {
  if (target.dump !== undefined && ending !== "hostClosed") return "has been closed.";
  if (how !== undefined && (ending === "exited" || ending === "unknown"))
    return `has exited ${how.replace(/\.$/, "")}.`;
  if (ending === "exited" && target.resources) return "has exited without a word: it was killed, or failed fast.";
  return endings[ending] ?? endings.unknown;
}
