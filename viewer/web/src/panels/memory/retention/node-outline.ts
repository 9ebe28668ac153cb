import { type Entry, Outline, type OutlineLine } from "../../../outline/outline";
import { messageOf } from "../../../protocol/request-error";
import type { Grip } from "../../../protocol/specs.generated";
import type { MenuItem } from "../../../widgets/menu-item";
import type { MemoryScope } from "../memory-scope";

export interface Remark {
  readonly kind: "remark";
  readonly text: string;
  readonly isWarning?: boolean;
  /** Of an object that could not be opened. A search for its type still finds it. */
  readonly type?: string;
}

interface Opened {
  pool?: string;
  /** A text says why there is no value. */
  value?: Grip | string;
}

export function remark(id: string, text: string, isWarning = false, type?: string): Entry<Remark> {
  return { kind: "topic", id, topic: { kind: "remark", text, isWarning, type } };
}

/** An outline in which a graph's nodes can be opened as values. A value is held for as long as it has a line. */
export class NodeOutline<T> {
  readonly outline: Outline<T | Remark>;
  readonly #opened = new Map<string, Opened>();
  readonly #used = new Set<string>();

  constructor(private readonly scope: MemoryScope) {
    this.outline = new Outline(scope.context, () => scope.draw());
  }

  layOut(entries: readonly Entry<T | Remark>[]): OutlineLine<T | Remark>[] {
    const lines = this.outline.layOut(entries);
    for (const [id, { pool }] of this.#opened) {
      if (this.#used.has(id)) continue;
      this.#opened.delete(id);
      if (pool) void this.scope.context.commands.release(pool);
    }
    this.#used.clear();
    return lines;
  }

  /** For an entry's children. The first call asks for the value. */
  valueEntry(owner: string, { node, type }: { readonly node: number; readonly type: string }): Entry<Remark> {
    const id = `${owner} value`;
    this.#used.add(id);
    if (!this.#opened.has(id) && this.scope.hasEnded)
      return remark(id, "This was not read while the process was attached.");
    if (!this.#opened.has(id)) void this.#open(id, node);

    const value = this.#opened.get(id)?.value;
    // A collection's entries would push the rest of the tree out of sight.
    if (typeof value === "object") return { kind: "value", id, name: "", value, startsOpen: value.count === undefined };
    return value === undefined ? remark(id, "Loading…") : remark(id, value, true, type);
  }

  actionsOf({ type }: Remark): MenuItem[] {
    if (!type || this.scope.hasEnded) return [];
    return [{ label: "Find the instances", shortcut: "Enter", run: () => this.scope.findInstances(type) }];
  }

  dispose(): void {
    this.layOut([]);
    this.outline.dispose();
  }

  async #open(id: string, node: number): Promise<void> {
    const { commands } = this.scope.context;
    const opened: Opened = {};
    this.#opened.set(id, opened);
    let pool: string | undefined;
    try {
      pool = await commands.createPool();
      opened.value = (await commands.heap.open(node, pool)).value ?? "It has no value.";
      if (this.#opened.get(id) === opened) opened.pool = pool;
    } catch (error) {
      opened.value = messageOf(error);
    }
    if (pool && !opened.pool) void commands.release(pool);
    this.scope.draw();
  }
}
