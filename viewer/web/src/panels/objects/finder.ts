import type { TreeNode } from "../../object-tree/node";
import type { ObjectTree } from "../../object-tree/object-tree";

const searchDelayMs = 250;

/** What the text in the toolbar means. */
export type FindMode = "filter" | "search" | "path";

/** The toolbar's field: a filter on the open rows, or a search or a path whose result stands in for the roots. */
export class Finder {
  mode: FindMode = "filter";
  text = "";
  found: TreeNode | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #hasEnded = false;

  constructor(
    private readonly tree: ObjectTree,
    private readonly onChange: () => void,
  ) {}

  /** In lower case. */
  get filter(): string {
    return this.mode === "filter" ? this.text.trim().toLowerCase() : "";
  }

  /** As the user types: a filter applies at once, a search after a moment, and a path waits for submit. */
  type(mode: FindMode, text: string): void {
    if (this.#hasEnded && mode !== "filter") return;
    clearTimeout(this.#timer);
    if (mode !== this.mode || text.trim() === "") this.#replace(undefined);
    [this.mode, this.text] = [mode, text];
    if (mode === "search") this.#timer = setTimeout(() => this.submit(), searchDelayMs);
    this.onChange();
  }

  /** Submitting a filter widens it to a search. */
  async submit(): Promise<void> {
    clearTimeout(this.#timer);
    const text = this.text.trim();
    if (text === "" || this.#hasEnded) return;
    if (this.mode === "filter") this.mode = "search";
    const found = this.tree.plant(this.mode === "path" ? { kind: "path", path: text } : { kind: "search", text });
    this.#replace(found);
    this.onChange();
    await this.tree.reload(found);
  }

  end(): void {
    this.#hasEnded = true;
    clearTimeout(this.#timer);
  }

  #replace(found: TreeNode | undefined): void {
    if (this.found) this.tree.remove(this.found);
    this.found = found;
  }
}
