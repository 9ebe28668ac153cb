import { grouped } from "./text";

const digits = new Intl.NumberFormat("en-US", { maximumSignificantDigits: 3 });
const clock = new Intl.DateTimeFormat("en-GB", {
  hour: "2-digit",
  minute: "2-digit",
  second: "2-digit",
  fractionalSecondDigits: 3,
});
const compact = new Intl.NumberFormat("en-US", { notation: "compact" });

/** The local time of day. Times and durations are in microseconds. */
export function timeOfDay(time: number): string {
  return clock.format(time / 1000);
}

export function durationText(duration: number): string {
  const size = Math.abs(duration);
  if (size > 0 && size < 999.5) return `${digits.format(duration)} µs`;
  return size < 999_500 ? `${digits.format(duration / 1000)} ms` : `${rounded(duration / 1e6)} s`;
}

/** A count in at most four characters. */
export function shortCount(count: number): string {
  return compact.format(count);
}

/** A measurement with its instrument's unit, which is in UCUM's notation. */
export function quantityText(value: number, unit = ""): string {
  if (unit === "By") return bytesText(value);
  if (unit === "s" || unit === "ms") return durationText(value * (unit === "s" ? 1e6 : 1000));
  if (unit === "%") return `${rounded(value)}%`;
  return unit === "" || unit === "1" || unit.startsWith("{") ? rounded(value) : `${rounded(value)} ${unit}`;
}

export function bytesText(bytes: number): string {
  const power = Math.max(0, Math.min(Math.floor(Math.log2(Math.abs(bytes)) / 10), 4));
  return `${rounded(bytes / 1024 ** power)} ${["B", "KiB", "MiB", "GiB", "TiB"][power]}`;
}

function rounded(value: number): string {
  return Math.abs(value) >= 1000 ? grouped(Math.round(value)) : digits.format(value);
}
