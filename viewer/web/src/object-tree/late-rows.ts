import type { TargetCommands } from "../commands/target-commands";
import type { Member } from "../protocol/specs.generated";
import { memberOf, objectOf, type TreeNode } from "./node";

// A row may cost the app a tenth of one core. One that used up a whole budget is left alone for a minute.
const restFactor = 10;
const exhaustedRestMs = 60_000;

interface Late {
  /** Its own, so that the listings that come meanwhile do not release its handle. */
  pool?: string;
  member?: Member;
  isAsking: boolean;
  restsUntil: number;
  /** How often all rows had been hurried when it was last asked for. */
  hurried: number;
}

/** Asks, one by one, for the getters and displays that a listing would not wait for. */
export class LateRows {
  readonly #rows = new WeakMap<TreeNode, Late>();
  #hurries = 0;

  constructor(
    private readonly commands: TargetCommands,
    private readonly onAnswer: (node: TreeNode, member: Member) => void,
  ) {}

  /** What to show for a row as a listing has it: while it is pending, its last answer. */
  standIn(node: TreeNode, listed: Member): Member {
    const earlier = memberOf(node);
    if (!isPending(listed)) this.forget(node);
    if (!earlier || !isPending(listed)) return listed;
    return listed.pending || earlier.value?.actor === listed.value?.actor ? earlier : listed;
  }

  /** Ends every row's rest. */
  hurry(): void {
    this.#hurries++;
  }

  async ask(node: TreeNode, listed: Member, closed: AbortSignal): Promise<void> {
    if (!isPending(listed)) return;
    const late = this.#rows.get(node) ?? { isAsking: false, restsUntil: 0, hurried: this.#hurries };
    this.#rows.set(node, late);
    const isResting = Date.now() < late.restsUntil && late.hurried === this.#hurries && memberOf(node) === late.member;
    if (late.isAsking || isResting) return;

    Object.assign(late, { isAsking: true, hurried: this.#hurries });
    try {
      const { answer, ms } = await this.#request(node, listed, late, closed);
      late.restsUntil = Date.now() + (answer.refused?.cause === "budget" ? exhaustedRestMs : ms * restFactor);
      if (closed.aborted || this.#rows.get(node) !== late) return this.#release(late);
      late.member = answer;
      this.onAnswer(node, answer);
      if (late.pool) await this.commands.keep(late.pool, answer.value?.actor ? [answer.value.actor] : []);
    } catch {
      // Its object has been replaced or released. The next listing shows what is there now, or reports the failure.
      if (this.#rows.get(node) !== late) this.#release(late);
    } finally {
      late.isAsking = false;
    }
  }

  forget(node: TreeNode): void {
    const late = this.#rows.get(node);
    this.#rows.delete(node);
    if (late) this.#release(late);
  }

  #request(node: TreeNode, listed: Member, late: Late, closed: AbortSignal): Promise<{ answer: Member; ms: number }> {
    const { commands } = this;
    return commands.slowly(async () => {
      closed.throwIfAborted();
      const started = Date.now();
      let answer: Member;
      if (listed.value?.actor) {
        answer = { ...listed, value: await commands.describe(listed.value.actor, closed) };
      } else {
        late.pool ??= await commands.createPool(node.parent?.pool);
        answer = await commands.compute((node.parent && objectOf(node.parent)) ?? "", listed.name, late.pool, closed);
      }
      return { answer, ms: Date.now() - started };
    });
  }

  #release(late: Late): void {
    if (late.pool) void this.commands.release(late.pool);
    late.pool = undefined;
  }
}

function isPending({ pending, value }: Member): boolean {
  return pending === true || (value?.pending === true && value.actor !== undefined);
}
