import type { Connection } from "../protocol/connection";
import { Front } from "../protocol/front";
import type {
  Census,
  GraphSummary,
  HeapProgress,
  Instances,
  Member,
  Retainers,
  WhyReport,
} from "../protocol/specs.generated";

/** How a long request is followed and cancelled. */
export interface Following {
  readonly signal: AbortSignal;
  progress(progress: HeapProgress): void;
}

export interface InstanceQuery {
  readonly type: string;
  readonly where?: string;
  readonly take: number;
  readonly collect: boolean;
}

export interface GraphWish {
  readonly collect: boolean;
  readonly subject?: string;
  /** The subject's, by which a dump can find it. */
  readonly path?: string;
  readonly mayDump: boolean;
}

/** All that can be asked about one target's heap. These requests may run long, so they do not queue with reads. */
export class HeapCommands {
  readonly #retention: Front<"retention">;
  #actor: string | undefined;

  constructor(
    private readonly connection: Connection,
    private readonly target: string,
  ) {
    this.#retention = new Front(connection, "retention");
  }

  /** This, "find" and "takeGraph" stop the app. */
  census(collect: boolean, following: Following): Promise<Census> {
    return this.#ofHeap(following, (heap) => heap.call("census", { collect }, following.signal));
  }

  find(query: InstanceQuery, pool: string, following: Following): Promise<Instances> {
    return this.#ofHeap(following, (heap) => heap.call("find", { ...query, pool }, following.signal));
  }

  takeGraph(wish: GraphWish, following: Following): Promise<GraphSummary> {
    return this.#ofGraph(following, (target) => this.#retention.call("take", { target, ...wish }, following.signal));
  }

  /** With neither a type nor a node, about the graph's subject. */
  why(about: { readonly type?: string; readonly node?: number }, following: Following): Promise<WhyReport> {
    return this.#ofGraph(following, (target) => this.#retention.call("why", { target, ...about }, following.signal));
  }

  largest(following: Following): Promise<Retainers> {
    return this.#ofGraph(following, (target) => this.#retention.call("retained", { target }, following.signal));
  }

  retainedBy(node: number): Promise<Retainers> {
    return this.#retention.call("retained", { target: this.target, node });
  }

  open(node: number, pool: string): Promise<Member> {
    return this.#retention.call("open", { target: this.target, node, pool });
  }

  forgetGraph(): Promise<void> {
    return this.#retention.call("forget", { target: this.target });
  }

  async #ofHeap<T>(following: Following, ask: (heap: Front<"heap">) => Promise<T>): Promise<T> {
    this.#actor ??= await new Front<"target">(this.connection, this.target).call("getHeap", {});
    const heap = new Front<"heap">(this.connection, this.#actor);
    const stop = heap.on("progress", ({ progress }) => following.progress(progress));
    return ask(heap).finally(stop);
  }

  #ofGraph<T>(following: Following, ask: (target: string) => Promise<T>): Promise<T> {
    const stop = this.#retention.on("progress", ({ target, progress }) => {
      if (target === this.target) following.progress(progress);
    });
    return ask(this.target).finally(stop);
  }
}
