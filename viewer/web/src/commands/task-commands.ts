import type { Connection } from "../protocol/connection";
import { Front } from "../protocol/front";
import type { Member, TaskSnapshot } from "../protocol/specs.generated";
import type { Throttle } from "./throttle";

/** One stack of a group in the last snapshot. */
export interface StackAddress {
  readonly group: string;
  readonly sample: number;
}

/** All that can be asked about one target's pending tasks. */
export class TaskCommands {
  #actor: string | undefined;

  constructor(
    private readonly connection: Connection,
    private readonly target: string,
    private readonly throttle: Throttle,
  ) {}

  snapshot(): Promise<TaskSnapshot> {
    return this.#with((front) => front.call("snapshot", {}));
  }

  awaited(stack: StackAddress, pool: string): Promise<Member> {
    return this.#with((front) => front.call("awaited", { ...stack, pool }));
  }

  locals(stack: StackAddress, frame: number, pool: string, outOfScope?: readonly number[]): Promise<Member> {
    return this.#with((front) => front.call("locals", { ...stack, frame, pool, outOfScope }));
  }

  #with<T>(ask: (front: Front<"tasks">) => Promise<T>): Promise<T> {
    return this.throttle.run(async () => {
      this.#actor ??= await new Front<"target">(this.connection, this.target).call("getTasks", {});
      return ask(new Front(this.connection, this.#actor));
    });
  }
}
