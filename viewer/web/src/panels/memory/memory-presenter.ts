import { Poller } from "../../platform/poller";
import type { PanelContext, PanelPresenter } from "../../toolbox/panel";
import type { ValueAddress } from "../../toolbox/workbench";
import type { MenuItem } from "../../widgets/menu-item";
import type { Suggestion } from "../../widgets/suggest-field";
import { CensusPresenter } from "./census/census-presenter";
import { InstancesPresenter } from "./instances/instances-presenter";
import type { MemoryPart, MemoryScope, Question } from "./memory-scope";
import { HeapGraph } from "./retention/heap-graph";
import { LargestPresenter } from "./retention/largest-presenter";
import { WhyPresenter } from "./retention/why-presenter";

const valuesMs = 1000;

export type ViewId = "census" | "instances" | "why" | "largest";

/** In the order of their buttons. */
export const views: readonly { readonly id: ViewId; readonly label: string }[] = [
  { id: "census", label: "Census" },
  { id: "instances", label: "Instances" },
  { id: "why", label: "Why alive" },
  { id: "largest", label: "Largest" },
];

/** The frame around the views of the heap. Reading a heap stops the app, so none of them does that unasked. */
export class MemoryPresenter implements PanelPresenter, MemoryScope {
  readonly census: CensusPresenter;
  readonly instances: InstancesPresenter;
  readonly why: WhyPresenter;
  readonly largest: LargestPresenter;
  activeId: ViewId = "census";
  collects = false;
  hasEnded = false;
  readonly #graph: HeapGraph;
  readonly #values = new Poller(async () => this.active.refreshValues?.(), valuesMs);
  #isShown = false;

  constructor(
    readonly context: PanelContext,
    private readonly view: () => void,
  ) {
    this.#graph = new HeapGraph(this);
    // Who has just counted expects answers about those objects, and not about earlier ones.
    this.census = new CensusPresenter(this, () => this.#graph.expire());
    this.instances = new InstancesPresenter(this);
    this.why = new WhyPresenter(this, this.#graph);
    this.largest = new LargestPresenter(this, this.#graph);
  }

  get active(): MemoryPart {
    return this[this.activeId];
  }

  get isDump(): boolean {
    return this.context.target.dump !== undefined;
  }

  get isSupported(): boolean {
    return this.context.target.capabilities.includes("heap");
  }

  get holdsInstances(): boolean {
    return this.instances.found !== undefined;
  }

  /** Absent where a collection can be asked for. */
  get whyNoCollection(): string | undefined {
    if (this.isDump) return "A dump cannot collect its garbage.";
    return this.context.target.readOnly ? "A read-only connection cannot start a collection." : undefined;
  }

  setShown(shown: boolean): void {
    if (shown === this.#isShown) return;
    this.#isShown = shown;
    this.select(this.activeId);
  }

  select(id: ViewId): void {
    // Two views share the graph, and one's failure is not the other's.
    if (id !== this.activeId) this.#graph.operation.failure = undefined;
    this.activeId = id;
    const isInUse = this.#isShown && this.isSupported && !this.hasEnded;
    this.#values.set(isInUse && !this.isDump);
    if (isInUse) this.active.enter?.();
    this.draw();
  }

  setCollects(collects: boolean): void {
    this.collects = collects && !this.whyNoCollection;
    this.draw();
  }

  findInstances(type: string): void {
    this.instances.edit({ type, where: "" });
    void this.instances.take();
    this.select("instances");
  }

  explain(question: Question): void {
    void this.why.ask(question);
    this.select("why");
  }

  explainValue(address: ValueAddress, type: string): void {
    this.explain({ kind: "value", address, type });
  }

  suggestTypes(text: string): Suggestion[] {
    return this.census.suggestTypes(text);
  }

  draw(): void {
    if (this.#isShown) this.view();
  }

  async commands(): Promise<MenuItem[]> {
    if (!this.isSupported) return [];
    const { operation } = this.active;
    const takeCensus = () => {
      void this.census.take();
      this.select("census");
    };
    const lookForLeak = () => {
      void this.census.lookForLeak();
      this.select("census");
    };
    const collection = {
      label: this.collects ? "Do not collect garbage first" : "Collect garbage first",
      run: () => this.setCollects(!this.collects),
    };
    return [
      ...(operation.isRunning ? [{ label: "Cancel", shortcut: "Escape", run: () => operation.cancel() }] : []),
      ...(this.isDump
        ? []
        : [
            { label: "Take a census", run: takeCensus },
            { label: "Look for a leak", run: lookForLeak },
          ]),
      ...this.active.commands(),
      ...(this.whyNoCollection ? [] : [collection]),
      ...views
        .filter(({ id }) => id !== this.activeId)
        .map(({ id, label }) => ({ label: `Show ${label}`, run: () => this.select(id) })),
    ];
  }

  end(): void {
    this.hasEnded = true;
    for (const part of this.#parts) part.end?.();
    this.select(this.activeId);
  }

  dispose(): void {
    this.setShown(false);
    for (const part of this.#parts) {
      part.operation.cancel();
      part.dispose?.();
    }
    this.#graph.dispose();
  }

  get #parts(): MemoryPart[] {
    return views.map(({ id }) => this[id]);
  }
}
