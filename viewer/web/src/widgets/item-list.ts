import type { TreeItem } from "./tree-keys";

export interface TallRow {
  readonly index: number;
  readonly id: string;
}

/** Rows by index. They may be made only when they are asked for, so nothing may walk through all of them. */
export interface ItemList<T extends TreeItem> {
  readonly length: number;
  /** Those that may be higher than one line, in order. */
  readonly tall: readonly TallRow[];
  item(index: number): T | undefined;
  /** Of the row with the same id, or -1. */
  indexOf(item: T): number;
}

export function listOf<T extends TreeItem>(items: readonly T[]): ItemList<T> {
  return {
    length: items.length,
    tall: items.flatMap(({ id, isTall }, index) => (isTall ? { id, index } : [])),
    item: (index) => items[index],
    indexOf: (item) => items.findIndex(({ id }) => id === item.id),
  };
}

export interface Insert<T extends TreeItem> {
  /** How many rows of the long list come before it. */
  readonly after: number;
  readonly items: ItemList<T>;
}

/** A long list of one-line rows, with a few other lists set into it. Its cost goes by those few. */
export function withInserts<T extends TreeItem>(long: ItemList<T>, inserts: readonly Insert<T>[]): ItemList<T> {
  let added = 0;
  const placed = inserts
    .toSorted((a, b) => a.after - b.after)
    .map(({ after, items }) => {
      const start = after + added;
      added += items.length;
      return { after, items, start, added };
    });
  return {
    length: long.length + added,
    tall: placed.flatMap(({ items, start }) => items.tall.map(({ id, index }) => ({ id, index: start + index }))),
    item(index) {
      const last = placed.findLast(({ start }) => start <= index);
      if (last && index < last.start + last.items.length) return last.items.item(index - last.start);
      return long.item(index - (last?.added ?? 0));
    },
    indexOf(item) {
      const index = long.indexOf(item);
      if (index >= 0) return index + (placed.findLast(({ after }) => after <= index)?.added ?? 0);
      for (const { items, start } of placed) {
        const inner = items.indexOf(item);
        if (inner >= 0) return start + inner;
      }
      return -1;
    },
  };
}
