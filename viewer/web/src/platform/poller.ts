/** Repeats a job while it is on. The pause starts when a run ends, so runs never pile up on a slow target. */
export class Poller {
  #isOn = false;
  #isRunning = false;
  #timer: ReturnType<typeof setTimeout> | undefined;

  /** The job reports its own failures. */
  constructor(
    private readonly job: () => Promise<void>,
    private readonly pauseMs: number,
  ) {}

  /** Turning it on runs the job at once. */
  set(on: boolean): void {
    if (on === this.#isOn) return;
    this.#isOn = on;
    clearTimeout(this.#timer);
    if (on && !this.#isRunning) void this.#run();
  }

  async #run(): Promise<void> {
    this.#isRunning = true;
    try {
      await this.job();
    } finally {
      this.#isRunning = false;
      if (this.#isOn) this.#timer = setTimeout(() => this.#run(), this.pauseMs);
    }
  }
}
