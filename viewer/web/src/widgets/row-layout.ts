import type { ItemList } from "./item-list";
import type { TreeItem } from "./tree-keys";

export const rowHeight = 22;

/** Where each row lies. Nearly all are one line high; the few tall ones are as high as they were last measured. */
export class RowLayout {
  readonly #tall: { readonly index: number; readonly extra: number }[];
  readonly #length: number;

  constructor({ length, tall }: Pick<ItemList<TreeItem>, "length" | "tall">, heights: ReadonlyMap<string, number>) {
    this.#length = length;
    this.#tall = tall.map(({ id, index }) => ({ index, extra: (heights.get(id) ?? rowHeight) - rowHeight }));
  }

  get height(): number {
    return this.topOf(this.#length);
  }

  topOf(index: number): number {
    return this.#tall.reduce((top, tall) => top + (tall.index < index ? tall.extra : 0), index * rowHeight);
  }

  /** The row that covers this offset. */
  indexAt(offset: number): number {
    let extras = 0;
    for (const { index, extra } of this.#tall) {
      const top = index * rowHeight + extras;
      if (offset < top) break;
      if (offset < top + rowHeight + extra) return index;
      extras += extra;
    }
    return Math.floor((offset - extras) / rowHeight);
  }
}
