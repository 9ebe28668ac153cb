import { lineage, type TreeNode } from "../object-tree/node";
import { ObjectTree } from "../object-tree/object-tree";
import { type ValueLine, valueLines } from "../object-tree/value-lines";
import { copyText, type Notice } from "../platform/notice";
import type { CallChain, Grip } from "../protocol/specs.generated";
import { type Stack, Stacks } from "../recording/stacks";
import type { PanelContext } from "../toolbox/panel";
import { visibleLines } from "../values/text";
import type { TreeItem } from "../widgets/tree-keys";

/** A part of a snapshot. Ids are unique, and the same from one snapshot to the next, so that rows stay as the user left them. */
export type Entry<T> =
  | {
      readonly kind: "topic";
      readonly id: string;
      readonly topic: T;
      readonly startsOpen?: boolean;
      children?(): readonly Entry<T>[];
    }
  | { readonly kind: "stack"; readonly id: string; readonly chain: CallChain }
  | {
      readonly kind: "value";
      readonly id: string;
      readonly name: string;
      readonly value: Grip;
      /** Whether it stays open when another object takes its place. */
      readonly keepsPlace?: boolean;
      /** Drawn in place of the value's own row. */
      readonly topic?: T;
      readonly startsOpen?: boolean;
    };

export type OutlineLine<T> =
  | (TreeItem & { readonly kind: "topic"; readonly topic: T })
  | (TreeItem & { readonly kind: "stack"; readonly stack: Stack })
  | (ValueLine & { readonly topic?: T });

/** Lays out a snapshot's topics, stacks and live values as one tree, and knows what is open and selected. The caller holds the values' handles. */
export class Outline<T> {
  readonly stacks: Stacks;
  readonly #tree: ObjectTree;
  readonly #wishes = new Map<string, boolean>();
  readonly #stopHearing: () => void;
  #values = new Map<string, TreeNode>();
  #hasEnded = false;
  inView: readonly OutlineLine<T>[] = [];
  selectedId: string | undefined;
  notice: Notice | undefined;

  constructor(
    readonly context: PanelContext,
    readonly draw: () => void,
  ) {
    this.#tree = new ObjectTree(context.commands, draw);
    this.stacks = new Stacks((locations) => context.code.map(locations), draw);
    this.#stopHearing = context.code.onChange(() => {
      this.stacks.expire();
      draw();
    });
  }

  /** A value that is not among these lines is closed, and lets go of what lies below it. */
  layOut(entries: readonly Entry<T>[]): OutlineLine<T>[] {
    const [lines, values] = [[] as OutlineLine<T>[], new Map<string, TreeNode>()];
    const add = (siblings: readonly Entry<T>[], level: number) => {
      siblings.forEach((entry, index) => {
        const place = { id: entry.id, label: "", level, position: index + 1, siblings: siblings.length };
        if (entry.kind === "stack") {
          lines.push({ ...place, kind: "stack", stack: this.stacks.share(entry.chain), isTall: true });
        } else if (entry.kind === "value") {
          const node = this.#nodeOf(entry);
          values.set(node.id, node);
          for (const line of this.#linesOf(node, place, entry.topic)) lines.push(line);
        } else {
          const expanded = entry.children && this.isOpen(entry.id, entry.startsOpen);
          lines.push({ ...place, kind: "topic", topic: entry.topic, expanded });
          if (expanded) add(entry.children?.() ?? [], level + 1);
        }
      });
    };
    add(entries, 1);
    for (const [id, node] of this.#values) if (!values.has(id)) this.#tree.remove(node);
    this.#values = values;
    return lines;
  }

  /** For a stack: whether its ignored frames are shown. */
  isOpen(id: string, otherwise = false): boolean {
    return this.#wishes.get(id) ?? otherwise;
  }

  setOpen(line: OutlineLine<T> | string, open: boolean): void {
    if (typeof line === "string") this.#wishes.set(line, open);
    else if (line.kind === "value") void this.#tree.setOpen(line.node, open);
    else this.#wishes.set(line.id, open);
    this.draw();
  }

  select(id: string): void {
    this.selectedId = id;
    this.draw();
  }

  say(notice: Notice | undefined): void {
    this.notice = notice;
    this.draw();
  }

  async copy(what: string, text: string): Promise<void> {
    this.say(await copyText(this.context.platform, what, visibleLines(text)));
  }

  /** Reads again the objects that are open and in view. */
  async refreshValues(): Promise<void> {
    const wanted = new Set(this.inView.flatMap((line) => (line.kind === "value" ? lineage(line.node) : [])));
    const tops = [...this.#values.values()].filter((node) => wanted.has(node));
    await Promise.all(tops.map((node) => this.#tree.refresh(node, wanted)));
  }

  end(): void {
    this.#hasEnded = true;
    this.#tree.freeze();
  }

  dispose(): void {
    this.#stopHearing();
    this.layOut([]);
  }

  #nodeOf({ id, name, value, startsOpen, keepsPlace }: Entry<T> & { kind: "value" }): TreeNode {
    const member = { name, kind: "root", path: "", value } as const;
    const key = keepsPlace && value.actor && value.kind !== "string" ? id : `${id} ${value.actor}`;
    const node = this.#values.get(key) ?? this.#tree.plantValue(key, member);
    if (startsOpen && !this.#values.has(key)) {
      node.open = true;
      void this.#tree.reload(node);
    }
    return Object.assign(node, { name, subject: { kind: "member", member } });
  }

  #linesOf(node: TreeNode, { level, position, siblings }: TreeItem, topic: T | undefined): OutlineLine<T>[] {
    const { target, commands } = this.context;
    return valueLines(node, { target, commands, tree: this.#tree }, level, this.#hasEnded).map((line, index) =>
      index === 0 ? { ...line, position, siblings, topic } : line,
    );
  }
}
