import type { Suggestion } from "../widgets/suggest-field";
import { compileFilter, suggest } from "./filter";
import { type FilterField, filterFields, tagText } from "./filter-fields";
import type { ListKind, ListRow, Process } from "./list-row";
import { countBefore, indexIn, insertInto } from "./time-order";

export interface ListLimits {
  readonly rows: number;
  /** Of text, roughly, so that a few huge rows cannot fill the browser's memory. */
  readonly chars: number;
}

export const listLimits: ListLimits = { rows: 120_000, chars: 150_000_000 };

// Making room takes a pass over all rows, so it makes room for many.
const keptShare = 11 / 12;
const mostValues = 1000;

/** One kind's rows from all processes, oldest first, and those of them that pass the filter. */
export class RecordList {
  readonly #fields: [key: string, field: FilterField, values: Set<string>][];
  readonly #pending = new Map<string, ListRow>();
  readonly #listeners = new Set<(row: ListRow, passes: boolean) => void>();
  #rows: ListRow[] = [];
  #matching: ListRow[] = [];
  #passes: ((row: ListRow) => boolean) | undefined;
  #chars = 0;
  filter = "";
  /** Records, which marks are not. */
  count = 0;
  shownCount = 0;
  /** By the agents, while the page was behind. */
  dropped = 0;
  /** By the page, to make room. */
  discarded = 0;
  /** Hears of each row that joins the shown ones. Without a row, they have changed in some other way. */
  onShown: ((row?: ListRow) => void) | undefined;

  constructor(
    readonly kind: ListKind,
    private readonly limits = listLimits,
  ) {
    this.#fields = Object.entries(filterFields[kind]).map(([key, field]) => [key, field, new Set()]);
  }

  get rows(): readonly ListRow[] {
    return this.#rows;
  }

  get shown(): readonly ListRow[] {
    return this.#passes ? this.#matching : this.#rows;
  }

  /** The requests or spans that are still under way. */
  get pendingCount(): number {
    return [...this.#pending.values()].filter(({ isAbandoned }) => !isAbandoned).length;
  }

  get isFiltered(): boolean {
    return this.#passes !== undefined;
  }

  /** Hears of each row that is added or finished, and whether it passes the filter. Returns what ends the listening. */
  onAdmitted(listener: (row: ListRow, passes: boolean) => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  add(row: ListRow): void {
    const { record } = row;
    const lasting = record.request ?? record.span;
    if (lasting) {
      const key = `${row.process?.pid} ${record.id}`;
      const pending = this.#pending.get(key);
      if (lasting.pending) this.#pending.set(key, pending ?? row);
      else this.#pending.delete(key);
      if (pending) {
        this.#replace(pending, row);
        return;
      }
    }
    if (record.earlier && this.#has(row)) return;

    insertInto(this.#rows, row);
    this.#chars += charsOf(row);
    this.dropped += record.dropped ?? 0;
    if (!row.mark) this.count++;
    this.#admit(row);
    if (this.#rows.length > this.limits.rows || this.#chars > this.limits.chars) this.#makeRoom();
  }

  setFilter(text: string): void {
    this.filter = text;
    this.#passes = compileFilter(text, filterFields[this.kind]);
    this.#refilter();
  }

  suggest(text: string, withProcess: boolean): Suggestion[] {
    const { process: _, ...others } = filterFields[this.kind];
    const valuesOf = (wanted: string) => this.#fields.find(([key]) => key === wanted)?.[2] ?? [];
    return suggest(text, withProcess ? filterFields[this.kind] : others, valuesOf);
  }

  clear(): void {
    this.dropped = 0;
    this.discarded = 0;
    for (const [, , values] of this.#fields) values.clear();
    this.#keep([]);
  }

  forget(process: Process): void {
    for (const row of this.#rows) if (row.process === process) this.dropped -= row.record.dropped ?? 0;
    this.#keep(this.#rows.filter((row) => row.process !== process));
  }

  /** Without a process, those of all. */
  abandonPending(process?: Process): void {
    for (const row of this.#pending.values()) row.isAbandoned ||= !process || row.process === process;
  }

  /** Watching again delivers the backlog again. */
  #has({ time, record, process }: ListRow): boolean {
    for (let at = countBefore(this.#rows, { time, serial: 0 }); this.#rows[at]?.time === time; at++) {
      const other = this.#rows[at];
      if (other?.record.id === record.id && other.process?.pid === process?.pid) return true;
    }
    return false;
  }

  /** In place, so that it stays selected. */
  #replace(row: ListRow, next: ListRow): void {
    const index = indexIn(this.shown, row);
    if (index >= 0) this.shownCount--;
    if (index >= 0 && this.#passes) this.#matching.splice(index, 1);
    this.#chars += charsOf(next) - charsOf(row);
    const { record, stack = row.stack, errorStacks } = next;
    Object.assign(row, { record, stack, errorStacks, isAbandoned: false, words: undefined });
    this.#admit(row);
  }

  #admit(row: ListRow): void {
    for (const [, field, values] of this.#fields) {
      const value = values.size < mostValues ? field.of(row) : undefined;
      if (value) values.add(value);
    }
    const passes = this.#passes?.(row) ?? true;
    for (const listener of this.#listeners) listener(row, passes);
    if (!passes) return;
    if (this.#passes) insertInto(this.#matching, row);
    if (!row.mark) this.shownCount++;
    this.onShown?.(row);
  }

  #makeRoom(): void {
    let first = 0;
    let chars = this.#chars;
    for (const row of this.#rows) {
      if (this.#rows.length - first <= this.limits.rows * keptShare && chars <= this.limits.chars * keptShare) break;
      chars -= charsOf(row);
      first++;
      if (!row.mark) this.discarded++;
    }
    this.#keep(this.#rows.slice(first));
  }

  #keep(rows: ListRow[]): void {
    this.#rows = rows;
    this.#chars = rows.reduce((sum, row) => sum + charsOf(row), 0);
    this.count = recordsIn(rows);
    for (const [key, row] of this.#pending) if (indexIn(rows, row) < 0) this.#pending.delete(key);
    this.#refilter();
  }

  #refilter(): void {
    this.#matching = this.#passes ? this.#rows.filter(this.#passes) : [];
    this.shownCount = this.#passes ? recordsIn(this.#matching) : this.count;
    this.onShown?.();
  }
}

function recordsIn(rows: readonly ListRow[]): number {
  return rows.reduce((count, row) => count + (row.mark ? 0 : 1), 0);
}

const charsPerPart = 40;

function charsOf({ record }: ListRow): number {
  const { log, request, span, hit, values, errors } = record;
  let chars = (log?.message.length ?? 0) + (request?.url.length ?? 0) + (request?.statement?.length ?? 0);
  if (values)
    for (const { value } of values) chars += (value.text?.length ?? 0) + charsPerPart * (value.parts?.length ?? 0);
  if (errors) for (const { message } of errors) chars += message.length;
  for (const headers of request ? [request.requestHeaders, request.responseHeaders] : [])
    if (headers) for (const { value } of headers) chars += value.length;
  for (const body of request ? [request.requestBody, request.responseBody] : [])
    if (body) chars += ((body.text ?? body.base64)?.length ?? 0) + (body.secret?.length ?? 0);
  for (const { attributes = [] } of span ? [span, ...(span.events ?? []), ...(span.links ?? [])] : [])
    for (const tag of attributes) chars += charsPerPart + tagText(tag).length;
  return chars + (span?.name.length ?? 0) + (hit?.message?.length ?? 0);
}
