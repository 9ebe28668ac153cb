import type { PanelFact, PanelPage, PanelRow } from "../../protocol/specs.generated";
import { previewText } from "../../values/preview";
import { visible } from "../../values/text";
import type { TreeItem } from "../../widgets/tree-keys";

export interface RowLine extends TreeItem {
  readonly kind: "row";
  readonly row: PanelRow;
}

/** Ends a node's children where they are only a page of them, or could not be had. */
export interface PageLine extends TreeItem {
  readonly kind: "page";
  readonly parent: string;
  readonly page: PanelPage;
}

export type LibraryLine = RowLine | PageLine;

export function hasMore({ skip, count, total, atLeast }: PanelPage): boolean {
  return skip + count < total || (atLeast === true && count > 0);
}

/** A text is shown as it is, an enum or a time without its type, and null not at all. */
export function cellText({ value, problem }: PanelFact): string {
  if (!value) return visible(problem ?? "");
  if (value.kind === "null") return "";
  const isBare = ["string", "enum", "scalar", "char"].includes(value.kind);
  return isBare ? visible(value.text ?? "") + (value.more ? "…" : "") : previewText(value);
}

/** A node that is folded hides its rows at once, even while they are still being read. */
export function layOut(rows: readonly PanelRow[], top: PanelPage, folded: ReadonlySet<string>): LibraryLine[] {
  const lines: LibraryLine[] = [];
  let at = 0;
  const add = (page: PanelPage, depth: number) => {
    for (let index = 1, row = rows[at]; row && (row.depth ?? 0) === depth; index++, row = rows[at]) {
      const { id, children, hasChildren, cells } = row;
      const isOpen = children !== undefined && !folded.has(id);
      lines.push({
        kind: "row",
        id,
        row,
        label: cells[0] ? cellText(cells[0]) : "",
        level: depth + 1,
        position: page.skip + index,
        siblings: page.atLeast ? -1 : page.total,
        expanded: hasChildren || children ? isOpen : undefined,
      });
      at++;
      if (isOpen) add(children, depth + 1);
      while ((rows[at]?.depth ?? 0) > depth) at++;
      if (isOpen && (children.problem !== undefined || children.skip > 0 || hasMore(children))) {
        const place = { id: `${id} page`, label: "", level: depth + 2, position: 1, siblings: 1 };
        lines.push({ ...place, kind: "page", parent: id, page: children });
      }
    }
  };
  add(top, 0);
  return lines;
}
