import type { Frame } from "../../../protocol/specs.generated";
import { counted } from "../../../values/text";
import type { TreeItem } from "../../../widgets/tree-keys";
import { type Row, rowsOf } from "../../objects/tree/rows";
import type { MappedGroup } from "./mapped-snapshot";
import type { OpenGroup, Slot } from "./open-group";

type Content =
  | { readonly kind: "group" | "samples" }
  | { readonly kind: "awaited" | "value" }
  | { readonly kind: "frame"; readonly frame: Frame }
  | { readonly kind: "join" | "fold" | "remark" | "warning"; readonly text: string };

export type PendingRow = TreeItem &
  Content & {
    readonly group: MappedGroup;
    readonly open?: OpenGroup;
    /** The live value that the row shows, or why it has none. */
    readonly value?: Row;
    readonly problem?: string;
  };

export function pendingRows(
  groups: readonly MappedGroup[],
  opened: ReadonlyMap<string, OpenGroup>,
  isIgnored: (frame: Frame) => boolean,
  hasEnded: boolean,
): PendingRow[] {
  return groups.flatMap((group, index) => {
    const open = opened.get(group.key);
    const place = { id: group.key, label: "", level: 1, position: index + 1, siblings: groups.length };
    const head: PendingRow = { ...place, kind: "group", group, open, expanded: open !== undefined };
    return open ? [head, ...rowsWithin(group, open, isIgnored, hasEnded)] : head;
  });
}

function rowsWithin(
  group: MappedGroup,
  open: OpenGroup,
  isIgnored: (frame: Frame) => boolean,
  hasEnded: boolean,
): PendingRow[] {
  const rows: PendingRow[] = [];
  let position = 0;
  const add = (id: string, content: Content, slot?: Slot) => {
    const held = slot === undefined ? undefined : open.values.get(slot);
    const [value, ...inner] = typeof held === "object" ? rowsOf([held], { filter: "", hasEnded }) : [];
    const place = { id: `${group.key} ${id}`, label: "", level: 2, position: ++position, siblings: 0 };
    const problem = typeof held === "string" ? held : undefined;
    rows.push({ ...place, ...content, group, open, value, problem, expanded: value?.expanded });
    for (const row of inner) rows.push({ ...row, level: row.level + 1, kind: "value", group, open, value: row });
  };

  if (group.samples > 1) add("samples", { kind: "samples" });
  if (group.awaited > 0) add("awaited", { kind: "awaited" }, "awaited");
  let folded = 0;
  group.steps.forEach((step, index) => {
    if (typeof step === "string") add(`${index}`, { kind: "join", text: step });
    else if (open.shows(step, group)) add(`${index}`, { kind: "frame", frame: step }, index);
    else folded++;
  });
  if (group.omitted) add("omitted", { kind: "remark", text: `${counted(group.omitted, "outer frame")} not listed` });
  if (group.incomplete) add("incomplete", { kind: "warning", text: group.incomplete });
  group.originFrames.forEach((frame, index) => {
    if (frame.link) add(`origin ${index}`, { kind: "join", text: frame.name });
    else if (open.isUnfolded || !isIgnored(frame)) add(`origin ${index}`, { kind: "frame", frame });
    else folded++;
  });
  if (folded > 0 || open.isUnfolded)
    add("fold", { kind: "fold", text: open.isUnfolded ? "Show less" : `Show ${counted(folded, "more frame")}` });
  return rows.map((row) => (row.level === 2 ? { ...row, siblings: position } : row));
}
