import { messageOf } from "../../../protocol/request-error";
import type { Grip, Member } from "../../../protocol/specs.generated";
import type { PanelContext } from "../../../toolbox/panel";
import type { MappedGroup, Step } from "./mapped-snapshot";

/** A frame's index, or the object that the stack waits for. */
export type Slot = number | "awaited";

/** The values of one stack of a group. They are held until another stack is chosen or the group is closed. */
export class OpenGroup {
  /** A text says why there is no value. */
  values = new Map<Slot, Grip | string>();
  sample = 0;
  isUnfolded = false;
  #pool: string | undefined;
  #turn = 0;

  constructor(
    private readonly context: PanelContext,
    private readonly onLoaded: () => void,
  ) {}

  /** A stack that is all the framework's is shown whole. */
  shows(step: Step, { steps }: MappedGroup): boolean {
    const isKept = (other: Step) => typeof other !== "string" && !this.context.code.isIgnored(other);
    return typeof step === "string" || this.isUnfolded || isKept(step) || !steps.some(isKept);
  }

  /** What is shown stays until the new values are there. */
  async load(group: MappedGroup, sample = this.sample): Promise<void> {
    const { commands } = this.context;
    const turn = ++this.#turn;
    this.sample = Math.min(sample, group.samples - 1);
    const stack = { group: group.key, sample: this.sample };
    const pool = await commands.createPool().catch(() => undefined);
    if (pool === undefined) return;

    const read = async (slot: Slot, asked: Promise<Member>): Promise<[Slot, Grip | string]> => [
      slot,
      await asked.then(({ value }): Grip => value ?? { kind: "null" }, messageOf),
    ];
    const values = await Promise.all([
      ...(group.awaited > 0 ? [read("awaited", commands.tasks.awaited(stack, pool))] : []),
      ...group.steps.flatMap((step, index) =>
        typeof step !== "string" && this.shows(step, group)
          ? read(index, commands.tasks.locals(stack, index, pool, step.outOfScope))
          : [],
      ),
    ]);
    if (turn !== this.#turn) return commands.release(pool);

    this.close();
    [this.values, this.#pool] = [new Map(values), pool];
    this.onLoaded();
  }

  close(): void {
    this.#turn++;

    if (this.#pool) void this.context.commands.release(this.#pool);
    this.#pool = undefined;
  }
}
