import { parse } from "valibot";
import { grouped } from "../../values/text";
import type { ListRow, Process } from "../list-row";
import type { RecordList } from "../record-list";
import type { Stack, Stacks } from "../stacks";
import { formatName, formatVersion, mostFileBytes, recordSchema } from "./export-format";

/** The list as JSON with a row on each line, and with its stacks mapped. */
export async function writeList(list: RecordList, isFiltered: boolean, stacks: Stacks): Promise<Blob> {
  const processes = new Map<Process, number>();
  const used = new Map<Stack, number>();
  const lineOf = ({ record, process, mark, stack, place, errorStacks }: ListRow) => {
    const kept = parse(recordSchema, record);
    return JSON.stringify({
      process: numberIn(processes, process),
      mark,
      ...kept,
      hit: kept.hit && { ...kept.hit, place: numberIn(used, place) },
      stack: numberIn(used, stack),
      errors: record.errors?.map(({ type, message }, at) => ({
        type,
        message,
        stack: numberIn(used, errorStacks?.[at]),
      })),
    });
  };
  const rows = (isFiltered ? list.shown : list.rows).map(lineOf);
  const head = JSON.stringify({
    format: formatName,
    version: formatVersion,
    kind: list.kind,
    filter: isFiltered ? list.filter : undefined,
    dropped: list.dropped,
    discarded: list.discarded,
    processes: [...processes.keys()].map(({ pid, name }) => ({ pid, name })),
  });

  const chains: string[] = [];
  for (const stack of used.keys()) void stacks.mapped(stack);
  for (const stack of used.keys())
    chains.push(JSON.stringify({ frames: await stacks.mapped(stack), omitted: stack.chain.omitted }));

  const parts = [head.slice(0, -1), ',\n"stacks":[', ...lines(chains), '],\n"rows":[', ...lines(rows), "]}\n"];
  const file = new Blob(parts, { type: "application/json" });
  if (file.size > mostFileBytes)
    throw new Error(
      `It would take over ${grouped(mostFileBytes >> 20)} MB, and could not be opened again. Filter the list first.`,
    );
  return file;
}

function lines(items: readonly string[]): string[] {
  return items.map((item, index) => `${index === 0 ? "" : ","}\n${item}`);
}

function numberIn<T>(numbers: Map<T, number>, item: T | undefined): number | undefined {
  if (item !== undefined && !numbers.has(item)) numbers.set(item, numbers.size);
  return item === undefined ? undefined : numbers.get(item);
}
