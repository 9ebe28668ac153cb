import type { MarkupNode } from "../protocol/specs.generated";
import { markupText, previewText } from "../values/preview";
import { counted, visible } from "../values/text";
import type { TreeItem } from "../widgets/tree-keys";
import { canOpen, gripOf, memberOf, type TreeNode } from "./node";

/** A line about a node's contents, shown among them. */
export interface Note {
  readonly kind: "loading" | "remark" | "warning" | "error" | "body";
  readonly text: string;
  /** A custom formatter's body, to be drawn in place of the text. */
  readonly body?: readonly MarkupNode[];
  readonly offersInitialize?: boolean;
}

export interface Row extends TreeItem {
  /** For a note, the node that it is about. */
  readonly node: TreeNode;
  readonly note?: Note;
}

export interface RowOptions {
  /** Lower case. */
  readonly filter: string;
  readonly hasEnded: boolean;
}

interface Branch {
  readonly node: TreeNode;
  readonly note?: Note;
  readonly below: readonly Branch[];
}

/** The rows for these nodes and all that is open below them, top to bottom. */
export function rowsOf(nodes: readonly TreeNode[], options: RowOptions): Row[] {
  const rows: Row[] = [];
  const add = (branches: readonly Branch[], level: number) => {
    branches.forEach(({ node, note, below }, index) => {
      const place = { level, position: index + 1, siblings: branches.length, node };
      if (note?.body) rows.push({ ...place, id: `${node.id}\n\nbody`, label: "", note, isTall: true });
      else if (note) rows.push({ ...place, id: `${node.id}\n\n${note.kind} ${note.text}`, label: "", note });
      else rows.push({ ...place, id: node.id, label: node.name, expanded: canOpen(node) ? node.open : undefined });
      add(below, level + 1);
    });
  };
  add(
    nodes.flatMap((node) => branchOf(node, options)),
    1,
  );
  return rows;
}

/** A filter leaves the rows that match, the way to them, and all that is below a matching name. */
function branchOf(node: TreeNode, options: RowOptions): Branch[] {
  const { filter } = options;
  const showsAll = filter === "" || visible(node.name).toLowerCase().includes(filter);
  let below: Branch[] = [];
  if (node.open && canOpen(node)) {
    const inner = showsAll ? { ...options, filter: "" } : options;
    below = (node.children ?? []).filter((child) => isListed(child, node)).flatMap((child) => branchOf(child, inner));
    if (showsAll) {
      const notes = (list: Note[]) => list.map((note) => ({ node, note, below: [] }));
      below = [...notes(leadingNotes(node, options.hasEnded)), ...below, ...notes(trailingNotes(node))];
    }
  }

  const grip = gripOf(node);
  const isShown = showsAll || below.length > 0 || (grip && previewText(grip).toLowerCase().includes(filter));
  return isShown ? [{ node, below }] : [];
}

// A body or a header shows what it embeds, so such a value needs a row only to be opened.
function isListed(child: TreeNode, parent: TreeNode): boolean {
  return memberOf(child)?.kind !== "embedded" || child.open || parent.listsEmbedded === true;
}

function leadingNotes(node: TreeNode, hasEnded: boolean): Note[] {
  const { children, failure, findings, run } = node;
  if (!children) {
    if (hasEnded) return [{ kind: "remark", text: "This was not read while the process was attached." }];
    return [failure ? { kind: "error", text: failure } : { kind: "loading", text: "Loading…" }];
  }

  const notes: Note[] = [];
  if (failure && !hasEnded) notes.push({ kind: "error", text: `Not up to date. ${failure}` });
  if (run?.state === "failed") notes.push({ kind: "error", text: run.message });
  if (findings.body) {
    notes.push({ kind: "body", text: markupText(findings.body), body: findings.body });
  } else if (findings.note || findings.needsInitialize) {
    const text = findings.note ?? "The type is not initialised.";
    notes.push({ kind: "remark", text, offersInitialize: findings.needsInitialize });
  } else if (children.length === 0) {
    notes.push({ kind: "remark", text: findings.iterator || node.subject.kind === "range" ? "Empty" : "No members" });
  }
  return notes;
}

function trailingNotes({ findings }: TreeNode): Note[] {
  const notes: Note[] = [];
  if (findings.atLeast)
    notes.push({ kind: "remark", text: "Counting stopped early. The last range goes on from there." });
  if (findings.omitted) {
    notes.push({
      kind: "warning",
      text: `${counted(findings.omitted, "more member")} not shown. A path can reach them.`,
    });
  }
  return notes;
}
