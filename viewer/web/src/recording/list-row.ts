import type { ResourceCommands } from "../commands/resource-commands";
import type { TargetCommands } from "../commands/target-commands";
import type { Resource, ResourceKind, TargetInfo } from "../protocol/specs.generated";
import type { Stack } from "./stacks";

export const listKinds = [
  "log",
  "exception",
  "event",
  "request",
  "metric",
  "span",
  "hit",
] as const satisfies ResourceKind[];
export type ListKind = (typeof listKinds)[number];

export interface LiveProcess {
  readonly target: TargetInfo;
  readonly commands: TargetCommands;
  readonly resources: ResourceCommands;
}

/** Where rows come from. */
export interface Process {
  readonly pid: number;
  readonly name: string;
  /** Absent once it has ended, and for a process in a file. */
  live?: LiveProcess;
}

export const marks = ["dropped", "note", "paused", "resumed", "ended"] as const;
export type Mark = (typeof marks)[number];

export interface ListRow {
  /** Unique in the page. It orders rows of the same time. */
  readonly serial: number;
  readonly time: number;
  /** Absent for a mark that is about the whole list. */
  readonly process?: Process;
  /** Set where the row is no record, but a remark among them. Its text is the record's note. */
  readonly mark?: Mark;
  /** Its indexes of stacks mean nothing here. */
  record: Resource;
  stack?: Stack;
  /** A hit's method or line, as a stack of one frame. */
  place?: Stack;
  /** One for each of the record's errors. */
  errorStacks?: readonly (Stack | undefined)[];
  /** A pending request or span whose end will not be heard of. */
  isAbandoned?: boolean;
  /** What the filter's words are looked for in, once they have been. */
  words?: string;
}

let lastSerial = 0;

export function rowOf(record: Resource, process: Process | undefined, stacks: readonly Stack[], mark?: Mark): ListRow {
  const stackAt = (index: number | undefined) => (index === undefined ? undefined : stacks[index]);
  return {
    serial: ++lastSerial,
    time: record.time,
    process,
    mark: mark ?? (record.dropped ? "dropped" : record.note === undefined ? undefined : "note"),
    record,
    stack: stackAt(record.stack),
    place: stackAt(record.hit?.place),
    errorStacks: record.errors?.map(({ stack }) => stackAt(stack)),
    isAbandoned: false,
    words: undefined,
  };
}

export function processLabel({ name, pid }: Process): string {
  return `${name} (${pid})`;
}

/** Microseconds since 1970, as a record's time is. */
export function now(): number {
  return Date.now() * 1000;
}
