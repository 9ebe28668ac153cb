import * as v from "valibot";
import type { Frame, Grip, Resource } from "../../protocol/specs.generated";
import { listKinds, marks } from "../list-row";

export const formatName = "inspector-list";
export const formatVersion = 1;
export const mostFileBytes = 256 * 1024 * 1024;

// Previews have two levels, and a formatter's values may add a few.
const deepestValue = 12;
// The last that a date can show.
const latestTime = 8e15;

const text = v.string();
const number = v.pipe(v.number(), v.finite());
const count = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
const maybe = {
  text: v.optional(text),
  number: v.optional(number),
  count: v.optional(count),
  flag: v.optional(v.boolean()),
};
const list = <T extends v.GenericSchema>(item: T) => v.optional(v.array(item));

/** As on the wire, a name that this page does not know reads as "unknown". */
function named<const T extends string>(...names: T[]) {
  return v.pipe(
    text,
    v.transform((name) => names.find((known) => known === name) ?? ("unknown" as const)),
  );
}

function gripTo(depth: number): v.GenericSchema<unknown, Grip> {
  const inner = depth > 0 ? gripTo(depth - 1) : v.never("a value that is nested less deeply");
  const node = v.object({
    tag: named("text", "object", "span", "div", "ol", "ul", "li", "table", "tr", "td"),
    depth: maybe.count,
    text: maybe.text,
    style: maybe.text,
    value: v.optional(inner),
  });
  return v.object({
    // biome-ignore format: a list of words
    kind: named("null", "boolean", "number", "char", "string", "enum", "scalar", "object", "tuple", "list", "map", "bytes", "exception", "cycle", "unreadable"),
    type: maybe.text,
    proxyOf: maybe.text,
    text: maybe.text,
    count: maybe.count,
    atLeast: maybe.flag,
    parts: list(v.object({ name: maybe.text, key: v.optional(inner), value: inner })),
    more: maybe.flag,
    display: v.optional(v.object({ text: maybe.text, header: list(node), name: maybe.text, type: maybe.text })),
  });
}

const headers = list(v.object({ name: text, value: text }));
const body = v.optional(
  v.object({
    size: count,
    text: maybe.text,
    base64: v.optional(v.pipe(text, v.base64())),
    decoded: maybe.text,
    note: maybe.text,
  }),
);
const attributes = list(
  v.object({ name: text, type: named("text", "whole", "number", "flag"), text: maybe.text, items: list(text) }),
);

/** Whatever it does not name is left out, in both directions. That keeps secrets and handles out of files. */
export const recordSchema = v.object({
  id: number,
  time: v.pipe(count, v.maxValue(latestTime)),
  thread: maybe.number,
  traceId: maybe.text,
  spanId: maybe.text,
  earlier: maybe.flag,
  dropped: maybe.count,
  note: maybe.text,
  stack: maybe.count,
  values: list(v.object({ name: text, value: gripTo(deepestValue), scope: maybe.flag })),
  errors: list(v.object({ type: text, message: text, stack: maybe.count })),
  log: v.optional(
    v.object({
      origin: named("logger", "serilog", "console", "consoleError", "trace", "inspect"),
      level: named("trace", "debug", "information", "warning", "error", "critical"),
      message: text,
      category: maybe.text,
      template: maybe.text,
      eventId: maybe.number,
      eventName: maybe.text,
    }),
  ),
  exception: v.optional(v.object({ unhandled: maybe.flag })),
  event: v.optional(
    v.object({
      origin: named("diagnosticListener", "eventSource", "member"),
      source: text,
      name: text,
      field: maybe.text,
    }),
  ),
  request: v.optional(
    v.object({
      direction: named("incoming", "outgoing", "database"),
      method: text,
      url: text,
      pending: maybe.flag,
      duration: number,
      status: maybe.number,
      protocol: maybe.text,
      failure: maybe.text,
      requestHeaders: headers,
      responseHeaders: headers,
      phases: list(
        v.object({
          phase: named("queue", "dns", "connect", "tls", "send", "wait", "receive", "delay"),
          start: number,
          duration: number,
        }),
      ),
      remote: maybe.text,
      endpoint: maybe.text,
      statement: maybe.text,
      rules: list(text),
      requestBody: body,
      responseBody: body,
    }),
  ),
  metric: v.optional(
    v.object({
      meter: text,
      name: text,
      tags: maybe.text,
      unit: maybe.text,
      description: maybe.text,
      form: named("gauge", "rate", "change", "histogram"),
      value: maybe.number,
      total: maybe.number,
      count: maybe.number,
      p50: maybe.number,
      p95: maybe.number,
      max: maybe.number,
      problem: maybe.text,
    }),
  ),
  span: v.optional(
    v.object({
      name: text,
      source: text,
      sourceVersion: maybe.text,
      kind: named("internal", "server", "client", "producer", "consumer"),
      parentId: maybe.text,
      duration: count,
      pending: maybe.flag,
      status: v.optional(named("ok", "error")),
      statusText: maybe.text,
      sampled: maybe.flag,
      appTraceId: maybe.text,
      attributes,
      events: list(v.object({ name: text, time: number, attributes })),
      links: list(v.object({ traceId: text, spanId: text, attributes })),
      omitted: maybe.count,
    }),
  ),
  hit: v.optional(
    v.object({
      probe: text,
      method: text,
      place: count,
      outcomes: maybe.count,
      duration: maybe.number,
      message: maybe.text,
      note: maybe.text,
      hold: maybe.count,
    }),
  ),
}) satisfies v.GenericSchema<unknown, Omit<Resource, "kind">>;

const frame = v.object({
  code: v.object({ module: text, token: number, offset: maybe.number, name: maybe.text, link: maybe.flag }),
  name: text,
  member: maybe.text,
  assembly: maybe.text,
  owner: named("app", "package", "framework"),
  source: v.optional(v.object({ file: text, line: count, column: count })),
  hidden: maybe.flag,
  link: maybe.flag,
}) satisfies v.GenericSchema<unknown, Frame>;

export const fileSchema = v.object({
  kind: v.picklist(listKinds),
  filter: maybe.text,
  dropped: count,
  discarded: count,
  processes: v.array(v.object({ pid: count, name: text })),
  stacks: v.array(v.object({ frames: v.array(frame), omitted: maybe.count })),
  rows: v.array(v.object({ ...recordSchema.entries, process: maybe.count, mark: v.optional(v.picklist(marks)) })),
});

export type ListFile = v.InferOutput<typeof fileSchema>;
