import type { ListRow } from "./list-row";
import type { RecordList } from "./record-list";
import { indexIn, insertInto } from "./time-order";

/** The spans with one trace id, from all processes. */
export interface Trace {
  readonly id: string;
  readonly serial: number;
  /** When its first span began, and when its last has ended so far. */
  time: number;
  end: number;
  /** Its first span, which is its root once that has come. */
  first: ListRow;
  /** Each span, and whether it passes the filter. */
  readonly rows: Map<ListRow, boolean>;
  /** How many do. */
  matches: number;
  /** Changes whenever a span comes or ends. */
  version: number;
}

/** A list of spans as traces. A trace is shown whole if any of its spans passes the filter. */
export class TraceGroups {
  #traces = new Map<string, Trace>();
  #tops: (Trace | ListRow)[] = [];
  #isStale = true;

  constructor(private readonly list: RecordList) {
    list.onAdmitted((row, passes) => this.#isStale || this.#add(row, passes));
    list.onShown = (row) => {
      this.#isStale ||= !row;
    };
  }

  /** Traces and marks, by the time that they began. */
  get tops(): readonly (Trace | ListRow)[] {
    this.#refresh();
    return this.#tops;
  }

  trace(id: string | undefined): Trace | undefined {
    this.#refresh();
    return this.#traces.get(id ?? "");
  }

  #refresh(): void {
    if (!this.#isStale) return;
    this.#isStale = false;
    this.#traces = new Map();
    this.#tops = [];
    const passing = this.list.isFiltered ? new Set(this.list.shown) : undefined;
    for (const row of this.list.rows) this.#add(row, passing?.has(row) ?? true);
  }

  #add(row: ListRow, passes: boolean): void {
    const { span, traceId: id = "" } = row.record;
    if (!span) {
      if (passes) insertInto(this.#tops, row);
      return;
    }

    const trace = this.#traces.get(id) ?? newTrace(id, row);
    this.#traces.set(id, trace);
    const wasShown = trace.matches > 0;
    trace.matches += Number(passes) - Number(trace.rows.get(row) ?? false);
    trace.rows.set(row, passes);
    trace.version++;
    trace.end = Math.max(trace.end, row.time + span.duration);

    const isShown = trace.matches > 0;
    const moves = row.time < trace.time;
    if (wasShown && (moves || !isShown)) this.#tops.splice(indexIn(this.#tops, trace), 1);
    // Spans come as they end, so of two that began at once the later one is the outer.
    if (trace.first.record.span?.parentId && (!span.parentId || row.time <= trace.time)) trace.first = row;
    trace.time = Math.min(trace.time, row.time);
    if (isShown && (moves || !wasShown)) insertInto(this.#tops, trace);
  }
}

function newTrace(id: string, first: ListRow): Trace {
  const { serial, time } = first;
  return { id, serial, time, end: time, first, rows: new Map(), matches: 0, version: 0 };
}
