import type { Frame } from "../protocol/specs.generated";
import type { ListRow } from "./list-row";
import type { RecordList } from "./record-list";
import type { Stack } from "./stacks";
import { insertInto, type Timed } from "./time-order";

/** The throws of one type at one place. Its time is that of the first. */
export interface ExceptionGroup extends Timed {
  readonly key: string;
  readonly type: string;
  readonly place?: Frame;
  readonly rows: ListRow[];
  throws: number;
  /** The record of the one that ended its process. */
  unhandled?: ListRow;
}

/** The exceptions that pass the filter, in groups, with the list's marks among them. */
export class ExceptionGroups {
  readonly #byKey = new Map<string, ExceptionGroup>();
  #tops: (ExceptionGroup | ListRow)[] = [];
  #places = new Map<Stack | undefined, Frame | undefined>();
  #isStale = true;

  constructor(
    private readonly list: RecordList,
    private readonly placeOf: (stack: Stack) => Frame | undefined,
  ) {
    list.onShown = (row) => {
      if (!row) this.expire();
      else if (!this.#isStale) this.#add(row);
    };
  }

  get tops(): readonly (ExceptionGroup | ListRow)[] {
    if (this.#isStale) for (const row of this.list.shown) this.#add(row);
    this.#isStale = false;
    return this.#tops;
  }

  group(key: string): ExceptionGroup | undefined {
    return this.#byKey.get(key);
  }

  /** What a throw is grouped by. That changes when its symbols arrive, and with the ignore list. */
  identify(row: ListRow): Pick<ExceptionGroup, "key" | "type" | "place"> {
    const stack = thrownFrom(row);
    if (!this.#places.has(stack)) this.#places.set(stack, stack && this.placeOf(stack));
    const place = this.#places.get(stack);
    const type = row.record.errors?.[0]?.type ?? "Exception";
    // By name and line where there is one, so that a rebuilt app's throws join those from before.
    return { type, place, key: `${type}\n${place?.name}\n${place?.source ? place.source.line : place?.code.offset}` };
  }

  /** Places may have changed: all of them, or those of one stack. */
  expire(stack?: Stack): void {
    if (stack && !this.#places.has(stack)) return;
    this.#isStale = true;
    this.#byKey.clear();
    this.#tops = [];
    this.#places = new Map();
  }

  #add(row: ListRow): void {
    if (row.mark) {
      insertInto(this.#tops, row);
      return;
    }
    const { key, type, place } = this.identify(row);
    let group = this.#byKey.get(key);
    if (!group) {
      group = { key, type, place, time: row.time, serial: row.serial, rows: [], throws: 0 };
      this.#byKey.set(key, group);
      insertInto(this.#tops, group);
    }
    insertInto(group.rows, row);
    // An unhandled exception's throw has a record of its own.
    if (row.record.exception?.unhandled) group.unhandled = row;
    else group.throws++;
  }
}

export function thrownFrom(row: ListRow): Stack | undefined {
  return row.stack ?? row.errorStacks?.[0];
}
