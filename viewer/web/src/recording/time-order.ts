export interface Timed {
  readonly time: number;
  readonly serial: number;
}

/** How many of the sorted rows come before this place. */
export function countBefore(rows: readonly Timed[], { time, serial }: Timed): number {
  let [low, high] = [0, rows.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    const row = rows[middle] as Timed;
    if (row.time < time || (row.time === time && row.serial < serial)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** -1 where it is not among them. */
export function indexIn(rows: readonly Timed[], row: Timed): number {
  const index = countBefore(rows, row);
  return rows[index] === row ? index : -1;
}

/** Rows nearly always belong at the end or close to it, so little is moved. */
export function insertInto<T extends Timed>(rows: T[], row: T): void {
  if ((rows.at(-1)?.time ?? 0) < row.time) rows.push(row);
  else rows.splice(countBefore(rows, row), 0, row);
}
