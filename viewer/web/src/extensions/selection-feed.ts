import { addressOf, gripOf } from "../object-tree/node";
import type { Row } from "../object-tree/rows";
import { previewText } from "../values/preview";

/** Tells extensions of the value that is selected in the Objects panel. */
export class SelectionFeed {
  current: Inspector.Selection | undefined;
  readonly #listeners = new Set<() => void>();
  #identity: string | undefined;

  /** A row that stands for another object by now is a new selection. One whose object has only changed is not. */
  set(row: Row | undefined): void {
    const node = row?.note ? undefined : row?.node;
    const [grip, address] = [node && gripOf(node), node && addressOf(node)];
    const identity = address && `${node?.id}\n${grip?.actor ?? grip?.text}`;
    if (identity === this.#identity) return;
    this.#identity = identity;
    this.current =
      node && grip && address
        ? { name: node.name, path: node.path, type: grip.type, preview: previewText(grip) }
        : undefined;
    for (const listener of [...this.#listeners]) listener();
  }

  /** Returns what ends the listening. */
  onChange(listener: () => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }
}
