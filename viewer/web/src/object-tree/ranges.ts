import { grouped } from "../values/text";

/** The most rows that one level of a collection has. */
export const rangeRows = 100;

export interface Range {
  readonly start: number;
  readonly count: number;
  /** The count that it has when full. With the start, this names it while the collection grows. */
  readonly span: number;
  /** Whether it lies past the point where counting stopped. */
  readonly uncounted?: boolean;
}

/** Splits into at most a hundred ranges, each spanning a power of a hundred. */
export function split(start: number, count: number): Range[] {
  let span = rangeRows;
  while (span * rangeRows < count) span *= rangeRows;
  return Array.from({ length: Math.ceil(count / span) }, (_, index) => ({
    start: start + index * span,
    count: Math.min(span, count - index * span),
    span,
  }));
}

export function uncountedFrom(start: number): Range {
  return { start, count: rangeRows, span: rangeRows, uncounted: true };
}

export function rangeName({ start, count, uncounted }: Range): string {
  return uncounted ? `[${grouped(start)} …]` : `[${grouped(start)} … ${grouped(start + count - 1)}]`;
}
