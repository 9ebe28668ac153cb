import type { GetterResult, Grip, Listing, Member } from "../protocol/specs.generated";
import type { Range } from "./ranges";

/** What the top of a tree asks the target for. */
export type Query =
  | { readonly kind: "roots" }
  | { readonly kind: "search"; readonly text: string }
  | { readonly kind: "path"; readonly path: string }
  | { readonly kind: "pins"; readonly paths: readonly string[] };

export type Subject =
  Query | { readonly kind: "member"; readonly member: Member } | { readonly kind: "range"; readonly range: Range };

/** What a read has found out, apart from the rows. */
export interface Findings extends Omit<Listing, "members"> {
  readonly atLeast?: boolean;
  readonly changed?: boolean;
}

/** The app's code, run at the user's request: a getter, or a static constructor. */
export type Run =
  | { readonly state: "running" }
  | { readonly state: "failed"; readonly message: string }
  /** The result has a pool of its own, so that refreshing the rows around it does not release it. */
  | { readonly state: "done"; readonly result: GetterResult; readonly pool: string };

export interface Change {
  readonly at: number;
  /** Absent for a row that is new. */
  readonly before?: Grip;
}

export interface TreeNode {
  /** Made of the names that lead here, so it outlasts any handle. */
  readonly id: string;
  readonly parent?: TreeNode;
  subject: Subject;
  name: string;
  path: string;
  /** The user's wish. It stays while there is nothing to open, as when a field is null for a moment. */
  open: boolean;
  raw: boolean;
  /** Holds the children's handles. */
  pool?: string;
  /** Absent until they have been read. */
  children?: TreeNode[];
  /** What the children were read from. See sourceOf. */
  source?: string;
  findings: Findings;
  /** Why the last read failed. */
  failure?: string;
  run?: Run;
  /** Whether all the values that its formatter embeds have rows, and not just the open ones. */
  listsEmbedded?: boolean;
  change?: Change;
}

export function memberOf(node: TreeNode): Member | undefined {
  return node.subject.kind === "member" ? node.subject.member : undefined;
}

export function gripOf(node: TreeNode): Grip | undefined {
  return memberOf(node)?.value ?? (node.run?.state === "done" ? node.run.result.value : undefined);
}

/** A getter for which the guard has given no value, or a lazy sequence. Only a real run can give one. */
export function isGetter(node: TreeNode): boolean {
  return node.subject.kind === "member" && node.subject.member.value === undefined;
}

/** The object actor behind a row. A string's actor is of another kind. */
export function objectOf(node: TreeNode): string | undefined {
  const grip = gripOf(node);
  return grip?.kind === "string" ? undefined : grip?.actor;
}

export function canOpen(node: TreeNode): boolean {
  return node.subject.kind !== "member" || objectOf(node) !== undefined;
}

/** The iterator of the collection that a range is part of. */
export function iteratorOf(node: TreeNode): string | undefined {
  return node.subject.kind === "range" && node.parent ? iteratorOf(node.parent) : node.findings.iterator;
}

/** Differs from node.source once the row stands for something else than its children were read from. */
export function sourceOf(node: TreeNode): string {
  const { subject } = node;
  return subject.kind === "range" ? `${iteratorOf(node)} ${subject.range.count}` : (objectOf(node) ?? subject.kind);
}

/** Whether the target can follow the row's path, which it does not through a getter that was run for real. */
export function isReachable(node: TreeNode): boolean {
  return node.subject.kind === "member" && hasPath(node) && !lineage(node).slice(1).some(isGetter);
}

/** A console's result has none, and nor has anything below it. */
export function hasPath(node: TreeNode): boolean {
  return node.path !== "" && lineage(node).at(-1)?.subject.kind !== "member";
}

/** How the agent can find the row's value again, if it can. */
export function addressOf(node: TreeNode): { actor?: string; path?: string } | undefined {
  const grip = gripOf(node);
  if (!grip || ["group", "statics", "unreadable"].includes(grip.kind)) return undefined;
  if (grip.actor) return { actor: grip.actor };

  const [owner, step = ""] = [ownerOf(node), memberOf(node)?.path];
  if (owner && /^[.[]/.test(step)) return { actor: owner, path: step };
  return isReachable(node) ? { path: node.path } : undefined;
}

/** The object actor whose listing or entries have the row. */
export function ownerOf(node: TreeNode): string | undefined {
  const owner = lineage(node).find((above) => above !== node && above.subject.kind !== "range");
  return owner && objectOf(owner);
}

/** The node, then its ancestors. */
export function lineage(node: TreeNode): TreeNode[] {
  const nodes: TreeNode[] = [];
  for (let at: TreeNode | undefined = node; at; at = at.parent) nodes.push(at);
  return nodes;
}
