const restPerWork = 4;
const longestRestMs = 10_000;

/** Repeats a job while it is on. It rests after each run, longer after a slow one, so it never keeps a target busy. */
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
    const started = performance.now();
    try {
      await this.job();
    } finally {
      this.#isRunning = false;
      const rest = Math.min(restPerWork * (performance.now() - started), longestRestMs);
      if (this.#isOn) this.#timer = setTimeout(() => this.#run(), Math.max(rest, this.pauseMs));
    }
  }
}
