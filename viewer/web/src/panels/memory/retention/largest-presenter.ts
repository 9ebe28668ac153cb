import type { Entry, OutlineLine } from "../../../outline/outline";
import type { Notice } from "../../../platform/notice";
import { messageOf } from "../../../protocol/request-error";
import type { Retainer, Retainers, Tally } from "../../../protocol/specs.generated";
import type { MenuItem } from "../../../widgets/menu-item";
import type { MemoryPart, MemoryScope } from "../memory-scope";
import type { Operation } from "../operation";
import type { GraphNeed, HeapGraph } from "./heap-graph";
import { NodeOutline, type Remark, remark } from "./node-outline";

export type RetainerTopic =
  | { readonly kind: "object"; readonly id: string; readonly object: Retainer }
  | { readonly kind: "rest"; readonly rest: Tally }
  | Remark;

/** The dominator tree: below each object are those that it alone keeps alive. */
export class LargestPresenter implements MemoryPart {
  readonly nodes: NodeOutline<RetainerTopic>;
  top: Retainers | undefined;
  /** By node. Absent while it is asked for, and a text where that has failed. */
  #below = new Map<number, Retainers | string | undefined>();
  readonly #withValue = new Set<string>();
  #graphs = 0;

  constructor(
    readonly scope: MemoryScope,
    readonly graph: HeapGraph,
  ) {
    this.nodes = new NodeOutline(scope);
    graph.onGone(() => {
      [this.top, this.#below] = [undefined, new Map()];
      this.#graphs++;
      this.#withValue.clear();
      this.layOut();
    });
  }

  get operation(): Operation {
    return this.graph.operation;
  }

  get notice(): Notice | undefined {
    return this.nodes.outline.notice;
  }

  /** A graph that is there, or a dump's, costs the app nothing. */
  enter(): void {
    if (this.top || this.operation.isRunning) return;
    if (this.graph.taken) void this.#read("present");
    else if (this.scope.isDump) void this.#read("any");
  }

  async take(): Promise<void> {
    if (!(this.scope.isDump && this.top)) await this.#read(this.scope.isDump ? "any" : "new");
  }

  layOut(): OutlineLine<RetainerTopic>[] {
    return this.nodes.layOut(this.top ? this.#entries(this.top, `${this.#graphs} top`) : []);
  }

  actionsOf(topic: RetainerTopic): MenuItem[] {
    if (topic.kind === "remark") return this.nodes.actionsOf(topic);
    if (topic.kind !== "object" || this.scope.hasEnded) return [];
    const { node, type } = topic.object;
    const isShown = this.#withValue.has(topic.id) && this.nodes.outline.isOpen(topic.id);
    return [
      {
        label: `${isShown ? "Hide" : "Show"} its value`,
        shortcut: "Alt+V",
        run: () => this.#showValue(topic, !isShown),
      },
      { label: "Why is it alive?", shortcut: "Alt+W", run: () => this.scope.explain({ kind: "node", node, type }) },
      { label: "Find all of its type", shortcut: "Alt+I", run: () => this.scope.findInstances(type) },
    ];
  }

  refreshValues(): Promise<void> {
    return this.nodes.outline.refreshValues();
  }

  commands(): MenuItem[] {
    return this.scope.isDump ? [] : [{ label: "Find the largest objects", shortcut: "Mod+E", run: () => this.take() }];
  }

  end(): void {
    this.nodes.outline.end();
  }

  dispose(): void {
    this.nodes.dispose();
  }

  #read(graph: GraphNeed["graph"]): Promise<void> {
    return this.graph.use({ graph }, async (following) => {
      this.top = await this.scope.context.commands.heap.largest(following);
    });
  }

  #showValue({ id }: { readonly id: string }, shown: boolean): void {
    if (shown) this.#withValue.add(id);
    else this.#withValue.delete(id);
    this.nodes.outline.setOpen(id, shown || this.nodes.outline.isOpen(id));
  }

  #entries({ objects, rest }: Retainers, parent: string): Entry<RetainerTopic>[] {
    const entries = objects.map((object): Entry<RetainerTopic> => {
      const id = `${this.#graphs} ${object.node}`;
      const [hasValue, holdsMore] = [this.#withValue.has(id), object.retained.count > 1];
      const children = () => [
        ...(hasValue ? [this.nodes.valueEntry(id, object)] : []),
        ...(holdsMore ? this.#entriesBelow(object.node, id) : []),
      ];
      return {
        kind: "topic",
        id,
        topic: { kind: "object", id, object },
        children: hasValue || holdsMore ? children : undefined,
      };
    });
    return rest.count > 0
      ? [...entries, { kind: "topic", id: `${parent} rest`, topic: { kind: "rest", rest } }]
      : entries;
  }

  #entriesBelow(node: number, id: string): Entry<RetainerTopic>[] {
    if (!this.#below.has(node) && this.scope.hasEnded)
      return [remark(`${id} remark`, "This was not read while the process was attached.")];
    if (!this.#below.has(node)) void this.#readBelow(node);
    const below = this.#below.get(node);
    if (typeof below === "object") return this.#entries(below, id);
    return [remark(`${id} remark`, below ?? "Loading…", below !== undefined)];
  }

  async #readBelow(node: number): Promise<void> {
    const below = this.#below;
    below.set(node, undefined);
    below.set(node, await this.scope.context.commands.heap.retainedBy(node).catch(messageOf));
    this.scope.draw();
  }
}
