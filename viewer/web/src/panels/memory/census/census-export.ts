import type { TargetInfo } from "../../../protocol/specs.generated";
import { visible } from "../../../values/text";
import type { TableChoice, TypeRow } from "./census-table";
import { generationNames, type KeptCensus } from "./kept-census";

/** The whole census, with a type on each line. */
export function censusAsJson(census: KeptCensus, { name, pid, dump }: TargetInfo): Blob {
  const { takenAt, collected = false, pauseMilliseconds, notes, own } = census;
  const head = JSON.stringify({
    format: "inspector-census",
    version: 1,
    process: { name, pid },
    takenAt: dump === undefined ? new Date(takenAt).toISOString() : undefined,
    collected,
    pauseMilliseconds,
    notes,
    own,
  });
  const types = [...census.types.values()].map(({ name, assembly, owner, count, bytes, generations }) =>
    JSON.stringify({ name, assembly, owner, count, bytes, generations }),
  );
  return new Blob([head.slice(0, -1), ',\n"types":[\n', types.join(",\n"), "]}\n"], { type: "application/json" });
}

/** The rows as the table has them. */
export function tableAsCsv(rows: readonly TypeRow[], { census, baseline, generation }: TableChoice): Blob {
  const parts = census?.generations && generation === undefined ? generationNames : [];
  const changes = baseline ? ["Count change", "Bytes change"] : [];
  const head = ["Type", "Assembly", "Count", "Bytes", ...changes, ...parts.map((name) => `${name} bytes`)];
  const lines = rows.map(({ type, count, bytes, countChange, bytesChange }) => [
    cell(type.name),
    cell(type.assembly),
    count,
    bytes,
    ...(baseline ? [countChange, bytesChange] : []),
    ...parts.map((_, index) => (count > 0 && type.generations?.[index]?.bytes) || 0),
  ]);
  return new Blob(
    [head, ...lines].map((line) => `${line.join(",")}\r\n`),
    { type: "text/csv" },
  );
}

// A spreadsheet would take a text that starts with one of these marks for a formula.
function cell(text: string): string {
  return `"${visible(text)
    .replace(/^[=+\-@]/, "'$&")
    .replaceAll('"', '""')}"`;
}
