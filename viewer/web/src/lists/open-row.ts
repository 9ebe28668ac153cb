import { thrownFrom } from "../recording/exception-groups";
import { hitParts } from "../recording/hits";
import type { ListRow } from "../recording/list-row";
import { durationText } from "../values/quantities";
import { type Line, numbered, placeAt, stackLine, textLine } from "./lines";
import { LiveValue } from "./live-value";

// A message longer than this may well be cut off in its row.
const shortMessage = 60;

/** What the row of a log, an event, an exception or a hit opens to. */
export class OpenRow {
  readonly #values = new Map<number, LiveValue>();

  constructor(
    private readonly row: ListRow,
    private readonly onChange: () => void,
  ) {}

  get values(): LiveValue[] {
    return [...this.#values.values()];
  }

  setOpen(index: number, open: boolean): void {
    if (open === this.#values.has(index)) return;
    const { process, record, serial } = this.row;
    this.#values.get(index)?.close();
    this.#values.delete(index);
    if (open)
      this.#values.set(index, new LiveValue(`${serial} ${index}`, process?.live, [record.id, index], this.onChange));
  }

  close(): void {
    for (const value of this.values) value.close();
  }

  lines(level: number): Line[] {
    const { record, serial, stack, errorStacks = [] } = this.row;
    const { log, exception, hit, errors = [] } = record;
    const lines: Line[] = [];
    const said = log?.message ?? hit?.message ?? "";
    if (said.length > shortMessage || said.includes("\n"))
      lines.push(textLine(`${serial} message`, level, "plain", said));
    if (hit?.note) lines.push(textLine(`${serial} note`, level, "warning", hit.note));
    lines.push(...this.#valueLines(level));

    errors.forEach(({ type, message }, index) => {
      lines.push(
        textLine(`${serial} error ${index}`, level, "error", `${index > 0 ? "Caused by " : ""}${type}: ${message}`),
      );
      const thrown = exception && index === 0 ? thrownFrom(this.row) : errorStacks[index];
      if (thrown) lines.push(stackLine(`${serial} thrown ${index}`, level, thrown));
    });
    if (stack && !exception)
      lines.push(stackLine(`${serial} stack`, level, stack, log ? "Logged from" : hit ? "Stack" : "Initiator"));

    const facts = factsOf(this.row);
    if (facts) lines.push(textLine(`${serial} facts`, level, "remark", facts));
    return numbered(lines, level);
  }

  #valueLines(level: number): Line[] {
    const { row } = this;
    const { values = [], log, exception, hit } = row.record;
    const { written } = hitParts(row.record);
    return values.flatMap((recorded, index): Line[] => {
      const live = this.#values.get(index);
      const expanded = recorded.opens ? live !== undefined : undefined;
      return [
        {
          ...placeAt(`${row.serial} ${index}`, level),
          kind: "recorded",
          row,
          index,
          recorded,
          tag: recorded.scope ? "scope" : written.includes(recorded) ? "afterwards" : undefined,
          expanded,
          now: live?.top,
        },
        ...(live?.lines(level + 1, log ? "logged" : exception ? "thrown" : hit ? "recorded" : "raised") ?? []),
      ];
    });
  }
}

const origins: Readonly<Record<string, string>> = {
  logger: "ILogger",
  serilog: "Serilog",
  console: "Standard output",
  consoleError: "Standard error",
  trace: "Trace",
  inspect: "Inspect.Log",
  diagnosticListener: "DiagnosticListener",
  eventSource: "EventSource",
  member: "C# event",
};

export function originOf({ record }: ListRow): string | undefined {
  return origins[record.log?.origin ?? record.event?.origin ?? ""];
}

function factsOf(row: ListRow): string {
  const { log, hit, thread, earlier } = row.record;
  return [
    originOf(row),
    hit?.probe,
    hit?.duration !== undefined && `took ${durationText(hit.duration)}`,
    log?.category ?? row.record.event?.source,
    log?.template && `template "${log.template}"`,
    (log?.eventId || log?.eventName) && `event ${[log.eventId, log.eventName].filter(Boolean).join(" ")}`,
    thread && `thread ${thread}`,
    earlier && "from the backlog",
    !thrownFrom(row) && "no stack was recorded",
  ]
    .filter(Boolean)
    .join(" · ");
}
