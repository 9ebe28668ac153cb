import type { Tally } from "../../../protocol/specs.generated";
import type { TreeItem } from "../../../widgets/tree-keys";
import { type CountedType, type KeptCensus, none, sum } from "./kept-census";

export type Measure = "count" | "bytes" | "countChange" | "bytesChange";
export type Column = "name" | Measure;
export type Grouping = "namespace" | "assembly";

export interface TableChoice {
  readonly census?: KeptCensus;
  readonly baseline?: KeptCensus;
  /** Absent for all of them. */
  readonly generation?: number;
  readonly filter: string;
  readonly onlyMine: boolean;
  readonly sortedBy: Column;
  /** Names start from A, and numbers from the highest. */
  readonly isReversed: boolean;
}

export interface TypeRow extends TreeItem, Readonly<Record<Measure, number>> {
  /** The baseline's, where the type has no objects left. */
  readonly type: CountedType;
}

export interface CensusTable {
  readonly rows: readonly TypeRow[];
  /** Of the rows. */
  readonly total: Tally;
  readonly change: Tally;
  /** The bytes that a row's share is of, whatever the filter. */
  readonly whole: number;
}

export function tableOf(choice: TableChoice): CensusTable {
  const { census, baseline, generation, onlyMine, sortedBy, isReversed } = choice;
  const part = (of: (Tally & { generations?: readonly Tally[] }) | undefined) =>
    (generation === undefined ? of : of?.generations?.[generation]) ?? none;
  const passes = compile(choice.filter);
  const gone = [...(baseline?.types.values() ?? [])].filter(({ key }) => !census?.types.has(key));

  const rows: (TypeRow & { position: number; siblings: number })[] = [];
  let [total, change] = [none, none];
  for (const type of [...(census?.types.values() ?? []), ...gone]) {
    if ((onlyMine && type.owner !== "app") || !passes(type)) continue;
    const { count, bytes } = part(census?.types.get(type.key));
    const before = baseline ? part(baseline.types.get(type.key)) : { count, bytes };
    if (count === 0 && before.count === 0) continue;

    const [id, label, countChange, bytesChange] = [type.key, type.short, count - before.count, bytes - before.bytes];
    rows.push({ id, label, level: 1, position: 0, siblings: 0, type, count, bytes, countChange, bytesChange });
    total = sum(total, { count, bytes });
    change = sum(change, { count: countChange, bytes: bytesChange });
  }

  const byName = new Intl.Collator("en").compare;
  const order = (a: TypeRow, b: TypeRow) =>
    sortedBy === "name" ? byName(a.label, b.label) : b[sortedBy] - a[sortedBy] || b.bytes - a.bytes;
  rows.sort((a, b) => (isReversed ? order(b, a) : order(a, b)));
  rows.forEach((row, index) => {
    [row.position, row.siblings] = [index + 1, rows.length];
  });
  return { rows, total, change, whole: part(census && { ...census.total, generations: census.generations }).bytes };
}

/** The filter's term for exactly one namespace or assembly. */
export function termFor(grouping: Grouping, name: string): string {
  return `${grouping}:${/^\S+$/.test(name) ? name : `"${name}"`}`;
}

/** Every term must fit, and none that starts with a minus. */
function compile(filter: string): (type: CountedType) => boolean {
  const terms = filter.toLowerCase().matchAll(/(-?)(?:(namespace|assembly):)?("[^"]*"?|[^\s"]*)/g);
  const tests = [...terms].flatMap(([, minus, key, value = ""]) => {
    if (value === "") return [];
    const wanted = value.replaceAll('"', "");
    const fits = (type: CountedType) =>
      key
        ? type[key as Grouping].toLowerCase() === wanted
        : type.name.toLowerCase().includes(wanted) || type.short.toLowerCase().includes(wanted);
    return (type: CountedType) => fits(type) !== (minus === "-");
  });
  return (type) => tests.every((test) => test(type));
}

/**
 * The app's own types that have gained the most objects. Strings and arrays gain the most bytes in almost any leak, but
 * these are what holds them. Among equals the shortest name comes first, which puts a type before its closures and wrappers.
 */
export function suspectsOf(census: KeptCensus, baseline: KeptCensus, most: number): TypeRow[] {
  return tableOf({ census, baseline, filter: "", onlyMine: true, sortedBy: "name", isReversed: false })
    .rows.filter(({ countChange }) => countChange > 0)
    .sort((a, b) => b.countChange - a.countChange || a.label.length - b.label.length)
    .slice(0, most);
}
