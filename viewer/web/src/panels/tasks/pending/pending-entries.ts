import type { Entry } from "../../../outline/outline";
import type { Frame, Grip } from "../../../protocol/specs.generated";
import { counted } from "../../../values/text";
import type { MappedGroup } from "./mapped-snapshot";
import type { OpenGroup } from "./open-group";

/** A live value, or why there is none. */
type Held = Grip | string | undefined;

export type PendingTopic = { readonly group: MappedGroup } & (
  | { readonly kind: "group" }
  | { readonly kind: "samples"; readonly sample: number }
  | { readonly kind: "awaited"; readonly held: Held }
  | { readonly kind: "frame"; readonly frame: Frame; readonly held?: Held }
  | { readonly kind: "join" | "fold" | "remark" | "warning"; readonly text: string }
);

/** What a group opens to. A frame opens to its locals, and stays open when another stack's take their place. */
export function entriesWithin(
  group: MappedGroup,
  open: OpenGroup,
  isIgnored: (frame: Frame) => boolean,
): Entry<PendingTopic>[] {
  const entries: Entry<PendingTopic>[] = [];
  const add = (name: string, topic: PendingTopic) => {
    const [id, value] = [`${group.key} ${name}`, "held" in topic && topic.held];
    entries.push(
      typeof value === "object"
        ? { kind: "value", id, name: "", value, keepsPlace: true, topic }
        : { kind: "topic", id, topic },
    );
  };

  if (group.samples > 1) add("samples", { kind: "samples", group, sample: open.sample });
  if (group.awaited > 0) add("awaited", { kind: "awaited", group, held: open.values.get("awaited") });
  let folded = 0;
  group.steps.forEach((step, index) => {
    if (typeof step === "string") add(`${index}`, { kind: "join", group, text: step });
    else if (open.shows(step, group))
      add(`${index}`, { kind: "frame", group, frame: step, held: open.values.get(index) });
    else folded++;
  });
  if (group.omitted)
    add("omitted", { kind: "remark", group, text: `${counted(group.omitted, "outer frame")} not listed` });
  if (group.incomplete) add("incomplete", { kind: "warning", group, text: group.incomplete });
  group.originFrames.forEach((frame, index) => {
    if (frame.link) add(`origin ${index}`, { kind: "join", group, text: frame.name });
    else if (open.isUnfolded || !isIgnored(frame)) add(`origin ${index}`, { kind: "frame", group, frame });
    else folded++;
  });
  if (folded > 0 || open.isUnfolded)
    add("fold", { kind: "fold", group, text: open.isUnfolded ? "Show less" : `Show ${counted(folded, "more frame")}` });
  return entries;
}
