import { canOpen, lineage, type TreeNode } from "../object-tree/node";
import { ObjectTree } from "../object-tree/object-tree";
import { type ValueLine, type ValueOwner, valueLines } from "../object-tree/value-lines";
import { messageOf } from "../protocol/request-error";
import type { LiveProcess } from "../recording/list-row";
import { type Line, numbered, textLine } from "./lines";

/** A recorded value that the user has opened: the object as it is now. It is held until this is closed. */
export class LiveValue {
  readonly #owner: ValueOwner | undefined;
  #pool: string | undefined;
  #node: TreeNode | undefined;
  #failure: string | undefined;
  #isClosed = false;
  #hasEnded = false;

  constructor(
    private readonly id: string,
    process: LiveProcess | undefined,
    address: readonly [resource: number, index: number],
    private readonly onChange: () => void,
  ) {
    this.#owner = process && { ...process, tree: new ObjectTree(process.commands, onChange) };
    if (process) void this.#open(process, address);
    else this.#failure = "Its process is no longer attached, so only the preview is left.";
  }

  /** The row of the value itself. */
  get top(): ValueLine | undefined {
    return this.#rows(1)[0];
  }

  /** The word says when the preview above was taken, as in "logged". */
  lines(level: number, when: string): Line[] {
    const remark = (style: "remark" | "warning", text: string) => textLine(`${this.id} remark`, level, style, text);
    if (this.#failure) return [remark("warning", this.#failure)];
    if (!this.#node) return [remark("remark", "Loading…")];

    const rows = canOpen(this.#node) ? this.#rows(level - 1).slice(1) : this.#rows(level);
    const tense = this.#hasEnded ? "was last read" : "is now";
    return numbered([remark("remark", `Below, as it ${tense}. Above, as it was when ${when}.`), ...rows], level);
  }

  async refresh(inView: readonly Line[]): Promise<void> {
    const wanted = new Set(inView.flatMap((line) => (line.kind === "value" ? lineage(line.node) : [])));
    if (this.#node && wanted.has(this.#node)) await this.#owner?.tree.refresh(this.#node, wanted);
  }

  freeze(): void {
    this.#hasEnded = true;
    this.#owner?.tree.freeze();
  }

  close(): void {
    this.#isClosed = true;
    if (this.#node) this.#owner?.tree.remove(this.#node);
    if (this.#pool) void this.#owner?.commands.release(this.#pool);
  }

  #rows(level: number): ValueLine[] {
    return this.#owner && this.#node ? valueLines(this.#node, this.#owner, level, this.#hasEnded) : [];
  }

  async #open({ commands, resources }: LiveProcess, address: readonly [number, number]): Promise<void> {
    let pool: string | undefined;
    try {
      pool = await commands.createPool();
      const member = await resources.open(...address, pool);
      if (this.#isClosed || !this.#owner) return;
      this.#pool = pool;
      this.#node = this.#owner.tree.plantValue(`${this.id} now`, { ...member, name: "", path: "" });
      void this.#owner.tree.setOpen(this.#node, true);
    } catch (error) {
      this.#failure = messageOf(error);
    } finally {
      if (pool !== undefined && pool !== this.#pool) void commands.release(pool);
      this.onChange();
    }
  }
}
