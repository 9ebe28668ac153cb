import type { Census, Tally, TypeTally } from "../../../protocol/specs.generated";
import { namespaceOf, shortName } from "../type-names";

/** In the order of a tally's generations. */
export const generationNames = ["Gen 0", "Gen 1", "Gen 2", "Large", "Pinned", "Frozen"] as const;

export const none: Tally = { count: 0, bytes: 0 };

export interface CountedType extends TypeTally {
  /** The same from one census to the next. */
  readonly key: string;
  readonly short: string;
  readonly namespace: string;
}

export interface KeptCensus extends Omit<Census, "types"> {
  /** From 1. */
  readonly number: number;
  readonly takenAt: number;
  readonly types: ReadonlyMap<string, CountedType>;
  readonly total: Tally;
  /** Absent where the runtime does not tell. */
  readonly generations?: readonly Tally[];
}

/** Types of one name and assembly, as two load contexts have, become one: nothing tells them apart in the next census. */
export function keep(census: Census, number: number, takenAt: number): KeptCensus {
  const types = new Map<string, CountedType>();
  let total = none;
  let generations: readonly Tally[] | undefined;
  for (const type of census.types) {
    const key = `${type.name}\n${type.assembly}`;
    const twin = types.get(key);
    types.set(
      key,
      twin
        ? { ...twin, ...sum(twin, type), generations: sumEach(twin.generations, type.generations) }
        : { ...type, key, short: shortName(type.name), namespace: namespaceOf(type.name) },
    );
    total = sum(total, type);
    generations = sumEach(generations, type.generations);
  }
  return { ...census, number, takenAt, types, total, generations };
}

export function sum(a: Tally, b: Tally): Tally {
  return { count: a.count + b.count, bytes: a.bytes + b.bytes };
}

function sumEach(a: readonly Tally[] | undefined, b: readonly Tally[] | undefined): readonly Tally[] | undefined {
  return a && b ? generationNames.map((_, index) => sum(a[index] ?? none, b[index] ?? none)) : (a ?? b);
}
