import { Poller } from "../platform/poller";
import type { Frame, HeldThread, ProbeStatus } from "../protocol/specs.generated";
import type { LiveProcess, Process } from "../recording/list-row";
import type { CodeMap } from "../sources/code-map";

const reportMs = 1000;

export interface Hold extends HeldThread {
  readonly process: Process;
  /** Absent until they have been mapped. */
  frames?: readonly Frame[];
}

/** What one process says of the probes, and the threads that it holds. */
export class ProcessProbes {
  readonly statuses = new Map<string, ProbeStatus>();
  readonly #poller = new Poller(() => this.refresh(), reportMs);
  #hearing: Promise<() => void> | undefined;
  #asked = 0;
  #answered = 0;
  #holdEvents = 0;
  holds: readonly Hold[] = [];

  constructor(
    readonly process: Process,
    private readonly code: Pick<CodeMap, "mapIn">,
    private readonly onChange: () => void,
  ) {}

  /** A process is asked nothing while no probe is on. */
  setPolling(polls: boolean): void {
    this.#poller.set(polls && this.process.live !== undefined);
  }

  /** Never rejects: a process that cannot answer has gone, which is reported by itself. */
  async refresh(): Promise<void> {
    const { live } = this.process;
    if (!live) return;
    const [turn, holdEvents] = [++this.#asked, this.#holdEvents];
    this.#hearing ??= this.#hear(live);
    const report = await live.commands.probes.report().catch(() => undefined);
    if (!report || turn < this.#answered || !this.process.live) return;

    this.#answered = turn;
    // The agent forgets the totals of a probe that is disabled. The page keeps the last that it had.
    for (const status of report.probes) if (status.state !== "disabled") this.statuses.set(status.key, status);
    // An event may have overtaken the report.
    if (holdEvents === this.#holdEvents) this.#setHolds(report.holds, live);
    this.onChange();
  }

  end(): void {
    this.#poller.set(false);
    void this.#hearing?.then((stop) => stop());
    this.holds = [];
  }

  #hear(live: LiveProcess): Promise<() => void> {
    const onHolds = (holds: readonly HeldThread[]) => {
      this.#holdEvents++;
      if (this.process.live) this.#setHolds(holds, live);
      this.onChange();
    };
    return live.commands.probes.onHolds(onHolds).catch(() => {
      this.#hearing = undefined;
      return () => undefined;
    });
  }

  #setHolds(threads: readonly HeldThread[], { target }: LiveProcess): void {
    this.holds = threads.map((thread) => {
      const known = this.holds.find(({ id }) => id === thread.id);
      if (known) return known;
      const hold: Hold = { ...thread, process: this.process };
      void this.code.mapIn(target.actor, thread.stack.frames).then((frames) => {
        hold.frames = frames;
        this.onChange();
      });
      return hold;
    });
  }
}
