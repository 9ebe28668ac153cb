import type { Following } from "../../commands/heap-commands";
import { hasCode, messageOf } from "../../protocol/request-error";
import type { HeapProgress } from "../../protocol/specs.generated";

/** A view's long job. There is one at a time: a new one cancels the last, and waits until that has ended. */
export class Operation {
  /** Absent while none runs. */
  progress: HeapProgress | undefined;
  failure: string | undefined;
  wasCancelled = false;
  #running: AbortController | undefined;
  #ended: Promise<void> = Promise.resolve();

  constructor(private readonly onChange: () => void) {}

  get isRunning(): boolean {
    return this.#running !== undefined;
  }

  /** The step is shown until the job reports its own. */
  run(step: string, job: (following: Following) => Promise<void>): Promise<void> {
    this.#running?.abort();
    const running = new AbortController();
    this.#running = running;
    [this.progress, this.failure, this.wasCancelled] = [{ step }, undefined, false];
    this.#ended = this.#ended.then(() => this.#attempt(running, job));
    this.onChange();
    return this.#ended;
  }

  cancel(): void {
    if (!this.#running) return;
    this.#running.abort();
    this.progress = { step: "Cancelling" };
    this.onChange();
  }

  async #attempt(running: AbortController, job: (following: Following) => Promise<void>): Promise<void> {
    const { signal } = running;
    const progress = (now: HeapProgress) => {
      if (signal.aborted) return;
      this.progress = now;
      this.onChange();
    };
    try {
      await job({ signal, progress });
    } catch (error) {
      if (this.#running === running && (signal.aborted || hasCode(error, "cancelled"))) this.wasCancelled = true;
      else if (this.#running === running) this.failure = messageOf(error);
    }
    if (this.#running === running) [this.#running, this.progress] = [undefined, undefined];
    this.onChange();
  }
}

/** A step of a job that only lets time pass. */
export async function waitFor(seconds: number, step: string, { signal, progress }: Following): Promise<void> {
  const ticks = 4 * seconds;
  for (let tick = 0; tick < ticks; tick++) {
    progress({ step, share: tick / ticks });
    await new Promise((resolve) => setTimeout(resolve, 250));
    signal.throwIfAborted();
  }
}
