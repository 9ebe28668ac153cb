import type { Connection } from "../protocol/connection";
import { Front } from "../protocol/front";
import type { HeldThread, Member, ProbeReport } from "../protocol/specs.generated";

/** All that can be asked about one target's probes. Nothing here queues behind reads, so a thread can always be resumed. */
export class ProbeCommands {
  #front: Promise<Front<"probes">> | undefined;

  constructor(
    private readonly connection: Connection,
    private readonly target: string,
  ) {}

  /** Gives what ends the listening. Holds that began earlier are in the report. */
  async onHolds(listener: (holds: readonly HeldThread[]) => void): Promise<() => void> {
    return (await this.#probes()).on("holds", ({ holds }) => listener(holds));
  }

  async report(): Promise<ProbeReport> {
    return (await this.#probes()).call("report", {});
  }

  async suggest(text: string): Promise<readonly string[]> {
    return (await this.#probes()).call("suggest", { text });
  }

  async enter(hold: number, pool: string): Promise<Member> {
    return (await this.#probes()).call("enter", { hold, pool });
  }

  /** Without an id, all. */
  async resume(hold?: number): Promise<void> {
    return (await this.#probes()).call("resume", { hold });
  }

  #probes(): Promise<Front<"probes">> {
    this.#front ??= new Front<"target">(this.connection, this.target).call("getProbes", {}).then(
      (actor) => new Front(this.connection, actor),
      (error) => {
        this.#front = undefined;
        throw error;
      },
    );
    return this.#front;
  }
}
