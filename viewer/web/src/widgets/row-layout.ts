import type { TreeItem } from "./tree-keys";

export const rowHeight = 22;

/** Where each row lies. Nearly all are one line high; the few tall ones are as high as they were last measured. */
export class RowLayout {
  readonly #tall: { readonly index: number; readonly extra: number }[] = [];

  constructor(
    readonly items: readonly TreeItem[],
    heights: ReadonlyMap<string, number>,
  ) {
    items.forEach(({ id, isTall }, index) => {
      if (isTall) this.#tall.push({ index, extra: (heights.get(id) ?? rowHeight) - rowHeight });
    });
  }

  get height(): number {
    return this.topOf(this.items.length);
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
