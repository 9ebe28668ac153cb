const restPerWork = 4;
const longestRestMs = 10_000;
const lateMs = 5000;

/** Repeats a job while it is on. It rests after each run, longer after a slow one, so it never keeps a target busy. */
export class Poller {
  /** Whether the run that is under way has taken so long that what is shown cannot be called live. */
  isLate = false;
  #isOn = false;
  #isRunning = false;
  #timer: ReturnType<typeof setTimeout> | undefined;

  /** The job reports its own failures. */
  constructor(
    private readonly job: () => Promise<void>,
    private readonly pauseMs: number,
    private readonly onLateChanged?: () => void,
  ) {}

  /** Turning it on runs the job at once. */
  set(on: boolean): void {
    if (on === this.#isOn) return;
    this.#isOn = on;
    clearTimeout(this.#timer);
    if (on && !this.#isRunning) void this.#run();
  }

  #setLate(isLate: boolean): void {
    this.isLate = isLate;
    this.onLateChanged?.();
  }

  async #run(): Promise<void> {
    this.#isRunning = true;
    const started = performance.now();
    const lateTimer = this.onLateChanged && setTimeout(() => this.#setLate(true), lateMs);
    try {
      await this.job();
    } finally {
      clearTimeout(lateTimer);
      if (this.isLate) this.#setLate(false);
      this.#isRunning = false;
      const rest = Math.min(restPerWork * (performance.now() - started), longestRestMs);
      if (this.#isOn) this.#timer = setTimeout(() => this.#run(), Math.max(rest, this.pauseMs));
    }
  }
}
