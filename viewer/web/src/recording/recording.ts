import { ProbeSet } from "../probes/probe-set";
import type { ResourceBatch } from "../protocol/specs.generated";
import type { CodeMap } from "../sources/code-map";
import { placeOf } from "../sources/frames";
import { ExceptionGroups } from "./exception-groups";
import type { ListFile } from "./files/export-format";
import {
  type ListKind,
  type ListRow,
  type LiveProcess,
  listKinds,
  type Mark,
  now,
  type Process,
  processLabel,
  rowOf,
} from "./list-row";
import type { PreserveSetting } from "./preserve-setting";
import { RecordList } from "./record-list";
import { RuleBook } from "./rule-book";
import { Session } from "./session";
import { Stacks } from "./stacks";
import { TraceGroups } from "./trace-groups";

// However fast batches come, the page is drawn no more often than this.
const drawMs = 40;

export type RecordingListener = (kinds: ReadonlySet<ListKind>) => void;

/** The lists of all of the page's processes, or else the one list of a file that has been opened. */
export class Recording {
  readonly lists = Object.fromEntries(listKinds.map((kind) => [kind, new RecordList(kind)])) as Record<
    ListKind,
    RecordList
  >;
  readonly session = new Session(() => this.changed());
  readonly probes: ProbeSet;
  readonly stacks: Stacks;
  readonly rules = new RuleBook(
    (change) => this.session.send(change),
    () => this.changed("request"),
  );
  readonly exceptions: ExceptionGroups;
  readonly traces = new TraceGroups(this.lists.span);
  readonly file?: Pick<ListFile, "kind" | "filter">;
  /** By the target's actor id, in the order that they came. */
  readonly #processes = new Map<string, Process>();
  readonly #unsubscribes = new Map<Process, () => void>();
  readonly #paused = new Set<ListKind>();
  readonly #listeners = new Set<RecordingListener>();
  readonly #rowListeners = new Set<(rows: readonly ListRow[]) => void>();
  #changed = new Set<ListKind>();
  /** Stops following the code map, so that the rows can go. */
  readonly close: () => void;

  constructor(
    code: Pick<CodeMap, "map" | "mapIn" | "isIgnored" | "onChange">,
    readonly preserve: PreserveSetting,
    file?: ListFile,
  ) {
    this.probes = new ProbeSet(this.session, code, () => this.want("hit"));
    this.stacks = new Stacks(file ? undefined : (locations) => code.map(locations), (stack) => {
      this.exceptions.expire(stack);
      this.changed();
    });
    this.exceptions = new ExceptionGroups(this.lists.exception, (stack) =>
      placeOf(this.stacks.framesOf(stack) ?? [], code),
    );
    this.close = code.onChange(() => {
      this.stacks.expire();
      this.exceptions.expire();
      this.changed();
    });
    this.file = file && { kind: file.kind, filter: file.filter };
    if (file) this.#load(file);
  }

  /** Whether rows must say which process they are from. */
  get hasSeveral(): boolean {
    const [first, ...others] = this.#processes.values();
    return others.some(({ pid }) => pid !== first?.pid);
  }

  get live(): LiveProcess[] {
    return [...this.#processes.values()].flatMap(({ live }) => live ?? []);
  }

  processOf(actor: string): Process | undefined {
    return this.#processes.get(actor);
  }

  /** Must be called as the target is announced, since its first batch may be the next message. */
  add(live: LiveProcess): void {
    const { actor, pid, name } = live.target;
    const process = { pid, name, live };
    this.#processes.set(actor, process);
    this.#unsubscribes.set(
      process,
      live.resources.onBatch((batch) => this.#receive(batch, process)),
    );
    this.probes.join(process);
    this.changed();
  }

  /** The text goes on from the process's name. */
  end(actor: string, how: string): void {
    const process = this.#processes.get(actor);
    if (!process?.live) return;
    process.live = undefined;
    this.probes.end(process);
    this.#unsubscribes.get(process)?.();
    this.#unsubscribes.delete(process);
    for (const kind of listKinds) this.lists[kind].abandonPending(process);
    for (const kind of listKinds) this.#mark(kind, "ended", `${processLabel(process)} ${how}`, process);
  }

  /** Also the rows from when the same process was attached before. */
  forget(actor: string): void {
    const pid = this.#processes.get(actor)?.pid;
    for (const [key, process] of this.#processes) {
      if (process.pid !== pid || process.live) continue;
      this.#processes.delete(key);
      this.probes.forget(process);
      for (const kind of listKinds) this.lists[kind].forget(process);
    }
    this.changed();
  }

  /** A process with this id has taken the place of that target. The same process, attached again, keeps its rows. */
  restart(actor: string, pid: number): void {
    if (!this.preserve.isOn && this.#processes.get(actor)?.pid !== pid) this.forget(actor);
  }

  /** Watches the kind from now on, unless the user has paused it. */
  async want(kind: ListKind): Promise<void> {
    if (!this.file && !this.#paused.has(kind) && !this.session.items("resources").has(kind))
      await this.session.add("resources", kind);
  }

  isPaused(kind: ListKind): boolean {
    return this.#paused.has(kind);
  }

  async setPaused(kind: ListKind, paused: boolean): Promise<void> {
    if (paused === this.#paused.has(kind)) return;
    if (paused) this.#paused.add(kind);
    else this.#paused.delete(kind);
    if (paused) this.lists[kind].abandonPending();
    this.#mark(kind, paused ? "paused" : "resumed", paused ? "Paused: nothing is recorded from here on." : "Resumed.");
    await (paused ? this.session.remove("resources", kind) : this.want(kind));
  }

  /** For its tab. Metrics count the instruments of the last sample. */
  count(kind: ListKind): number {
    const { count, rows } = this.lists[kind];
    if (kind !== "metric") return count;
    const instruments = new Set<string>();
    const last = rows.findLastIndex(({ mark }) => !mark);
    const since = (rows[last]?.time ?? 0) - 1_500_000;
    for (let at = last; (rows[at]?.time ?? since) > since; at--) {
      const point = rows[at]?.record.metric;
      if (point) instruments.add(`${point.meter} ${point.name}`);
    }
    return instruments.size;
  }

  /** Returns what ends the listening. */
  onChange(listener: RecordingListener): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  /** Tells the rows of each batch as it comes. Returns what ends the listening. */
  onRows(listener: (rows: readonly ListRow[]) => void): () => void {
    this.#rowListeners.add(listener);
    return () => this.#rowListeners.delete(listener);
  }

  /** Without a kind, all may have changed. */
  changed(kind?: ListKind): void {
    if (this.#changed.size === 0) setTimeout(() => this.#announce(), drawMs);
    for (const one of kind ? [kind] : listKinds) this.#changed.add(one);
  }

  #announce(): void {
    const kinds = this.#changed;
    this.#changed = new Set();
    for (const listener of [...this.#listeners]) listener(kinds);
  }

  #receive(batch: ResourceBatch, process: Process): void {
    const stacks = batch.stacks.map((chain) => this.stacks.share(chain));
    const rows: ListRow[] = [];
    for (const record of batch.resources) {
      // A newer agent may have kinds that this page has no list for.
      if (!Object.hasOwn(this.lists, record.kind)) continue;
      const kind = record.kind as ListKind;
      const row = rowOf(record, process, stacks);
      rows.push(row);
      this.lists[kind].add(row);
      if (!this.#changed.has(kind)) this.changed(kind);
    }
    for (const listener of this.#rowListeners) listener(rows);
  }

  #mark(kind: ListKind, mark: Mark, note: string, process?: Process): void {
    const list = this.lists[kind];
    // The page's clock has whole milliseconds only.
    const time = Math.max(now(), list.rows.at(-1)?.time ?? 0);
    list.add(rowOf({ kind, id: 0, time, note }, process, [], mark));
    this.changed(kind);
  }

  #load({ kind, rows, processes, stacks, dropped, discarded }: ListFile): void {
    const list = this.lists[kind];
    const shared = stacks.map(({ frames, omitted }) => ({
      frames,
      chain: { frames: frames.map(({ code }) => code), omitted },
    }));
    for (const [index, process] of processes.entries()) this.#processes.set(`${index}`, process);
    for (const { process, mark, ...record } of rows.toSorted((a, b) => a.time - b.time))
      list.add(rowOf({ ...record, kind }, this.#processes.get(`${process}`), shared, mark));
    list.abandonPending();
    list.dropped = dropped;
    list.discarded += discarded;
  }
}
