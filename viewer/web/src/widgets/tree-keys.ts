/** A row of a tree that is laid out flat, top to bottom. */
export interface TreeItem {
  /** Whether it may be higher than one line. */
  readonly isTall?: boolean;
  readonly id: string;
  /** From 1. */
  readonly level: number;
  /** Among its siblings, from 1. */
  readonly position: number;
  readonly siblings: number;
  /** What typing its first letters finds. */
  readonly label: string;
  /** Absent where there is nothing to open. */
  readonly expanded?: boolean;
}

type Rows = { readonly length: number; item(index: number): TreeItem | undefined };

export type TreeMove = { readonly select: number } | { readonly open: boolean; readonly indexes: readonly number[] };

/** What a key does in the ARIA tree pattern. The index is -1 while nothing is selected. */
export function moveFor(key: string, items: Rows, index: number, page: number): TreeMove | undefined {
  const select = (at: number) => ({ select: Math.max(0, Math.min(at, items.length - 1)) });
  const item = items.item(index);
  switch (key) {
    case "ArrowDown":
      return select(index + 1);
    case "ArrowUp":
      return select(index - 1);
    case "PageDown":
      return select(index + page);
    case "PageUp":
      return select(index - page);
    case "Home":
      return select(0);
    case "End":
      return select(items.length);
    case "ArrowRight":
      if (item?.expanded === false) return { open: true, indexes: [index] };
      return select(item?.expanded && items.item(index + 1)?.level === item.level + 1 ? index + 1 : index);
    case "ArrowLeft": {
      if (item?.expanded) return { open: false, indexes: [index] };
      const parent = parentOf(items, index);
      return select(parent < 0 ? index : parent);
    }
    case " ":
      return { open: !item?.expanded, indexes: item?.expanded === undefined ? [] : [index] };
    case "*":
      return { open: true, indexes: siblingsOf(items, index).filter((at) => items.item(at)?.expanded === false) };
    default:
      return undefined;
  }
}

/** The next item whose label starts with the typed letters, or -1. Leading marks such as _ and [ need not be typed. */
export function findTyped(typed: string, items: Rows, index: number): number {
  const letters = typed.toLowerCase();
  const from = Math.max(typed.length === 1 ? index + 1 : index, 0);
  for (let step = 0; step < items.length; step++) {
    const at = (from + step) % items.length;
    const label = items.item(at)?.label.toLowerCase() ?? "";
    if (label.startsWith(letters) || label.replace(/^[_["]+/, "").startsWith(letters)) return at;
  }
  return -1;
}

function parentOf(items: Rows, index: number): number {
  const level = items.item(index)?.level ?? 0;
  let at = level > 1 ? index - 1 : -1;
  while (at >= 0 && (items.item(at)?.level ?? 0) >= level) at--;
  return at;
}

function siblingsOf(items: Rows, index: number): number[] {
  const level = items.item(index)?.level ?? Number.POSITIVE_INFINITY;
  const siblings: number[] = [];
  for (let at = parentOf(items, index) + 1; (items.item(at)?.level ?? 0) >= level; at++) {
    if (items.item(at)?.level === level) siblings.push(at);
  }
  return siblings;
}
