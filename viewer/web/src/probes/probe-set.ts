import { hasCode } from "../protocol/request-error";
import type { Probe } from "../protocol/specs.generated";
import type { Process } from "../recording/list-row";
import type { Session } from "../recording/session";
import type { CodeMap } from "../sources/code-map";
import { canProbe, probeName } from "./probe-names";
import { type ProbeSummary, type Reported, summarize } from "./probe-summary";
import { type Hold, ProcessProbes } from "./process-probes";

const keyChars = 120;
const suggestedMethods = 50;

/** The page's probes, and what has become of them in all of its processes. */
export class ProbeSet {
  readonly #processes = new Map<Process, ProcessProbes>();
  readonly #listeners = new Set<() => void>();
  #chosen: Hold | undefined;

  constructor(
    private readonly session: Session,
    private readonly code: Pick<CodeMap, "mapIn">,
    private readonly wantHits: () => Promise<void>,
  ) {}

  /** A key is the probe's name, numbered where that is taken, so a hit tells its probe even in a file. */
  get items(): ReadonlyMap<string, Probe> {
    return this.session.probes;
  }

  get enabled(): Probe[] {
    return [...this.items.values()].filter(({ disabled }) => !disabled);
  }

  get summaries(): ProbeSummary[] {
    const reportedOn = (key: string) =>
      [...this.#processes.values()].flatMap(({ process, statuses }): Reported[] => {
        const status = statuses.get(key);
        return status ? [[process, status]] : [];
      });
    return [...this.items].map(([key, probe]) => summarize(key, probe, reportedOn(key)));
  }

  /** The first to go on comes first. */
  get holds(): Hold[] {
    return [...this.#processes.values()].flatMap(({ holds }) => holds).sort((a, b) => a.until - b.until);
  }

  /** The one whose locals are shown, and lent to that target's console. */
  holdIn(target: string | undefined): Hold | undefined {
    const holds = this.holds.filter(({ process }) => process.live?.target.actor === target);
    return holds.find((hold) => hold === this.#chosen) ?? holds[0];
  }

  choose(hold: Hold): void {
    this.#chosen = hold;
    this.#announce();
  }

  /** Returns what ends the listening. */
  onChange(listener: () => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  join(process: Process): void {
    if (!process.live || !canProbe(process.live.target)) return;
    this.#processes.set(process, new ProcessProbes(process, this.code, () => this.#announce()));
    this.#poll();
  }

  end(process: Process): void {
    this.#processes.get(process)?.end();
    this.#announce();
  }

  forget(process: Process): void {
    if (this.#processes.delete(process)) this.#announce();
  }

  /** Adds a probe, or puts it in the place of the one with this key. An equal one that is there is enabled instead. */
  async put(probe: Probe, replaced?: string): Promise<void> {
    const [twin] = [...this.items].find(([, other]) => isSame(probe, other)) ?? [];
    const key = twin ?? this.#keyFor(probe, replaced);
    const before = this.items.get(key);
    const changes = new Map<string, Probe | undefined>();
    if (replaced !== undefined && replaced !== key) changes.set(replaced, undefined);
    if (!twin || before?.disabled) changes.set(key, { ...probe, disabled: undefined });
    await this.#change(changes);
  }

  remove(keys: readonly string[]): Promise<void> {
    return this.#change(new Map(keys.map((key) => [key, undefined])));
  }

  setEnabled(keys: readonly string[], isEnabled: boolean): Promise<void> {
    // For the totals that a disabled probe keeps.
    if (!isEnabled) this.#refresh();
    const changing = [...this.items].filter(([key, { disabled }]) => keys.includes(key) && !disabled !== isEnabled);
    return this.#change(
      new Map(changing.map(([key, probe]) => [key, { ...probe, disabled: !isEnabled || undefined }])),
    );
  }

  /** One that has gone on meanwhile is no failure. */
  async resume(holds: readonly Hold[]): Promise<void> {
    const resume = ({ process, id }: Hold) =>
      process.live?.commands.probes.resume(id).catch((error) => {
        if (!hasCode(error, "notFound", "unreachable")) throw error;
      });
    await Promise.all(holds.map(resume));
  }

  /** In the agents' order, which has the app's own first. A process that cannot answer offers nothing. */
  async suggest(text: string): Promise<string[]> {
    const asked = [...this.#processes.keys()].map(({ live }) => live?.commands.probes.suggest(text).catch(() => []));
    const ranked = (await Promise.all(asked)).flatMap((patterns = []) => [...patterns.entries()]);
    return [...new Set(ranked.sort(([a], [b]) => a - b).map(([, pattern]) => pattern))].slice(0, suggestedMethods);
  }

  async #change(changes: ReadonlyMap<string, Probe | undefined>): Promise<void> {
    if (changes.size === 0) return;
    const wishes = [...changes];
    // Sent first, so that the first hit is recorded.
    const wanting = wishes.some(([, probe]) => probe && !probe.disabled) ? this.wantHits() : undefined;
    const changing = this.session.changeProbes(changes, wanting);
    this.#announce();
    try {
      await changing;
      for (const { statuses } of this.#processes.values())
        for (const [key, probe] of wishes) if (!probe?.disabled) statuses.delete(key);
    } finally {
      this.#refresh();
      this.#poll();
      this.#announce();
    }
  }

  #keyFor(probe: Probe, replaced: string | undefined): string {
    const name = probeName(probe).replaceAll('"', "").slice(0, keyChars);
    for (let number = 1; ; number++) {
      const key = number === 1 ? name : `${name} #${number}`;
      if (key === replaced || !this.items.has(key)) return key;
    }
  }

  #refresh(): void {
    for (const process of this.#processes.values()) void process.refresh();
  }

  #poll(): void {
    for (const process of this.#processes.values()) process.setPolling(this.enabled.length > 0);
  }

  #announce(): void {
    for (const listener of [...this.#listeners]) listener();
  }
}

function isSame(a: Probe, b: Probe): boolean {
  const parts = ["kind", "method", "file", "line", "message", "when", "stack"] as const;
  return parts.every((part) => (a[part] || undefined) === (b[part] || undefined));
}
