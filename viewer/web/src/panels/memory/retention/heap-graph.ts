import type { Following } from "../../../commands/heap-commands";
import { hasCode } from "../../../protocol/request-error";
import type { GraphSummary } from "../../../protocol/specs.generated";
import type { ValueAddress } from "../../../toolbox/workbench";
import type { MemoryScope } from "../memory-scope";
import { Operation } from "../operation";

export interface TakenGraph extends GraphSummary {
  readonly takenAt: number;
}

export interface GraphNeed {
  /** "present" never takes one, and "any" only where the present one is out of date. */
  readonly graph: "present" | "any" | "new";
  readonly subject?: ValueAddress;
}

export interface DumpOffer {
  /** Says why only a dump will do, and what it costs. */
  readonly reason: string;
  accept(): Promise<void>;
}

/** The graph that the host keeps of this target. Nodes hold for one graph, so its users hear when it goes. */
export class HeapGraph {
  readonly operation: Operation;
  taken: TakenGraph | undefined;
  offer: DumpOffer | undefined;
  readonly #listeners: (() => void)[] = [];
  #isOutOfDate = false;

  constructor(private readonly scope: MemoryScope) {
    this.operation = new Operation(() => scope.draw());
  }

  onGone(listener: () => void): void {
    this.#listeners.push(listener);
  }

  /** It stays in view, and the next question takes a new one. */
  expire(): void {
    this.#isOutOfDate = true;
  }

  /** Takes a graph if the job needs one, and then runs the job. The user allows each dump anew. */
  async use(need: GraphNeed, job: (following: Following) => Promise<void>, mayDump = false): Promise<void> {
    if (this.scope.hasEnded) return;
    this.offer = undefined;
    const collect = this.scope.collects;
    await this.operation.run("Reading the heap", async (following) => {
      const isGood = this.taken && !this.#isOutOfDate && (this.taken.collected || !collect);
      if (need.graph === "new" || (need.graph === "any" && !isGood)) {
        try {
          const wish = { collect, subject: need.subject?.actor, path: need.subject?.path, mayDump };
          this.#replace({
            ...(await this.scope.context.commands.heap.takeGraph(wish, following)),
            takenAt: Date.now(),
          });
        } catch (error) {
          if (!hasCode(error, "unsupported") || mayDump || this.scope.isDump) throw this.#failed(error, need);
          if (!following.signal.aborted)
            this.offer = { reason: error.message, accept: () => this.use(need, job, true) };
          return;
        }
      }
      await job(following);
    });
  }

  decline(): void {
    this.offer = undefined;
    this.scope.draw();
  }

  dispose(): void {
    // It fails only where the target has gone, and the graph with it.
    if (this.taken) this.scope.context.commands.heap.forgetGraph().catch(() => {});
  }

  /** Nothing tells which graph the host has after a failure, and an old node could stand for another object. */
  #failed(error: unknown, { subject }: GraphNeed): unknown {
    if (!this.scope.hasEnded && !hasCode(error, "unreachable")) this.#replace(undefined);
    return subject && hasCode(error, "unknownActor")
      ? new Error("The page no longer holds that object, since its row has been closed. Ask again from its row.")
      : error;
  }

  #replace(taken: TakenGraph | undefined): void {
    [this.taken, this.#isOutOfDate] = [taken, false];
    for (const listener of this.#listeners) listener();
  }
}
