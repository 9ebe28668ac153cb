import type { ListRow } from "../../recording/list-row";

export interface SpanNode {
  readonly row: ListRow;
  /** From 0. */
  readonly depth: number;
  readonly position: number;
  readonly siblings: number;
  readonly hasChildren: boolean;
}

/** A trace's spans, each before its children. One whose parent is not among them stands at the top. */
export function spanTree(spans: Iterable<ListRow>, isClosed: (row: ListRow) => boolean): SpanNode[] {
  const rows = [...spans].sort((a, b) => a.time - b.time || b.serial - a.serial);
  const byId = new Map(rows.map((row) => [row.record.spanId, row]));
  const children = new Map<ListRow | undefined, ListRow[]>();
  for (const row of rows) {
    const parentId = row.record.span?.parentId;
    const parent = parentId ? byId.get(parentId) : undefined;
    const siblings = children.get(parent) ?? [];
    children.set(parent, siblings);
    siblings.push(row);
  }

  // Without recursion, since a chain of spans has no limit.
  const nodes: SpanNode[] = [];
  const seen = new Set<ListRow>();
  const walk = (tops: readonly ListRow[]) => {
    const stack: (SpanNode & { isHidden: boolean })[] = [];
    const push = (level: readonly ListRow[], depth: number, isHidden: boolean) => {
      for (let at = level.length - 1; at >= 0; at--) {
        const row = level[at] as ListRow;
        stack.push({ row, depth, position: at + 1, siblings: level.length, hasChildren: children.has(row), isHidden });
      }
    };
    push(tops, 0, false);
    for (let node = stack.pop(); node; node = stack.pop()) {
      if (seen.has(node.row)) continue;
      seen.add(node.row);
      if (!node.isHidden) nodes.push(node);
      push(children.get(node.row) ?? [], node.depth + 1, node.isHidden || isClosed(node.row));
    }
  };
  walk(children.get(undefined) ?? []);
  // Ids from outside can form a cycle, which has no top.
  for (const row of rows) if (!seen.has(row)) walk([row]);
  return nodes;
}
