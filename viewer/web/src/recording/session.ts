import type { Probe, SessionChange, SessionList } from "../protocol/specs.generated";

/** The key of "eventSources" for all sources that are not the framework's. */
export const appSources = "(app)";

/** The key of "switches" that links stacks through Task.Run, ContinueWith and the thread pool. */
export const linkTasks = "linkTasks";

/** The key of "switches" that adds their bodies to outgoing requests. */
export const bodies = "bodies";

/** The key of "switches" that has outgoing requests carry their trace to other agents. */
export const joinTraces = "joinTraces";

export type KnownList = Exclude<SessionList, "unknown" | "probes" | "rules">;

/** The page's copy of what the user has asked for. The host gives it to every target. */
export class Session {
  readonly #lists: Record<KnownList, Map<string, string | undefined>> = {
    resources: new Map(),
    logLevels: new Map(),
    eventSources: new Map(),
    meters: new Map(),
    switches: new Map(),
  };
  readonly #probes = new Map<string, Probe>();
  #probesSent: Promise<unknown> | undefined;
  #send: ((changes: readonly SessionChange[]) => Promise<void>) | undefined;

  constructor(private readonly onChange: () => void) {}

  /** Sends all that has been asked for so far. Only changes follow. */
  start(send: (changes: readonly SessionChange[]) => Promise<void>): Promise<void> {
    this.#send = send;
    const lists = Object.entries(this.#lists).map(([list, items]) => ({
      verb: "set" as const,
      list: list as KnownList,
      items: [...items].map(([key, value]) => ({ key, value })),
    }));
    return send([...lists, ...probeChanges(this.#probes)]);
  }

  get probes(): ReadonlyMap<string, Probe> {
    return this.#probes;
  }

  /** A key without a probe is removed. They are sent as one, after the given step, and taken back if that is refused. */
  async changeProbes(changes: ReadonlyMap<string, Probe | undefined>, after?: Promise<void>): Promise<void> {
    const put = (items: typeof changes) => {
      for (const [key, probe] of items) {
        if (probe) this.#probes.set(key, probe);
        else this.#probes.delete(key);
      }
      this.onChange();
    };
    const before = new Map([...changes.keys()].map((key) => [key, this.#probes.get(key)]));
    put(changes);
    // In turn, since the host may run requests in any order.
    const sending = Promise.all([this.#probesSent, after]).then(() => this.#send?.(probeChanges(changes)));
    this.#probesSent = sending.catch(() => undefined);
    try {
      await sending;
    } catch (error) {
      put(new Map([...before].filter(([key]) => this.#probes.get(key) === changes.get(key))));
      throw error;
    }
  }

  items(list: KnownList): ReadonlyMap<string, string | undefined> {
    return this.#lists[list];
  }

  add(list: KnownList, key: string, value?: string): Promise<void> {
    return this.#change({ verb: "add", list, items: [{ key, value }] }, list, key, { value });
  }

  remove(list: KnownList, key: string): Promise<void> {
    return this.#change({ verb: "remove", list, items: [{ key }] }, list, key, undefined);
  }

  /** For a list whose owner keeps its copy. */
  async send(change: SessionChange): Promise<void> {
    if (!this.#send) throw new Error("The viewer is still connecting. Try again.");
    await this.#send([change]);
  }

  /** A change that is refused is taken back. */
  async #change(change: SessionChange, list: KnownList, key: string, item?: { value?: string }): Promise<void> {
    const items = this.#lists[list];
    const put = (next: typeof item) => {
      if (next) items.set(key, next.value);
      else items.delete(key);
      this.onChange();
    };
    const before = items.has(key) ? { value: items.get(key) } : undefined;
    put(item);
    try {
      await this.#send?.([change]);
    } catch (error) {
      put(before);
      throw error;
    }
  }
}

function probeChanges(probes: ReadonlyMap<string, Probe | undefined>): SessionChange[] {
  const items = [...probes].map(([key, probe]) => ({ key, probe }));
  const changes: SessionChange[] = [
    { verb: "remove", list: "probes", items: items.filter(({ probe }) => !probe) },
    { verb: "add", list: "probes", items: items.filter(({ probe }) => probe) },
  ];
  return changes.filter(({ items }) => items?.length);
}
