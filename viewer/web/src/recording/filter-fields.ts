import type { RequestEntry, Resource, Severity, SpanEntry, SpanTag } from "../protocol/specs.generated";
import { previewText } from "../values/preview";
import { outcomeOf } from "./hits";
import type { ListKind, ListRow } from "./list-row";

export const severities = ["trace", "debug", "information", "warning", "error", "critical"] as const;

/** What "key:value" goes by. */
export interface FilterField {
  /** The row's value, as it is suggested. */
  of(row: ListRow): string | undefined;
  /** The wanted value is in lower case. */
  test(wanted: string): (row: ListRow) => boolean;
  /** Suggested whatever the rows have. */
  readonly always?: readonly string[];
}

function compared(of: FilterField["of"], matches: (value: string, wanted: string) => boolean): FilterField {
  return {
    of,
    test: (wanted) => (row) => {
      const value = of(row);
      return value !== undefined && matches(value.toLowerCase(), wanted);
    },
  };
}

const containing = (of: FilterField["of"]) => compared(of, (value, wanted) => value.includes(wanted));

const level: FilterField = {
  of: () => undefined,
  always: severities,
  test(wanted) {
    const least = severities.findIndex((name) => name.startsWith(wanted));
    const passing = new Set<Severity | undefined>(least < 0 ? [] : severities.slice(least));
    return (row) => passing.has(row.record.log?.level);
  },
};

const process: FilterField = {
  of: (row) => row.process?.name,
  test: (wanted) => (row) => `${row.process?.pid}` === wanted || !!row.process?.name.toLowerCase().includes(wanted),
};

const status: FilterField = {
  ...compared(
    ({ record }) => record.request && statusOf(record),
    (value, wanted) =>
      wanted === "error" ? /^(5|failed)/.test(value) : value.startsWith(wanted.replace(/^(\d+)x+$/, "$1")),
  ),
  always: ["2xx", "3xx", "4xx", "5xx", "error", "pending"],
};

const thrownType = containing(({ record }) => record.errors?.[0]?.type);

/** Ids are too many to suggest. */
const id = (of: FilterField["of"]): FilterField => ({
  ...compared(of, (value, wanted) => value.startsWith(wanted)),
  of: () => undefined,
});
const ids = { trace: id(({ record }) => record.traceId), span: id(({ record }) => record.spanId) };

const microseconds: Readonly<Record<string, number>> = { us: 1, µs: 1, ms: 1e3, s: 1e6 };

const slower: FilterField = {
  of: () => undefined,
  always: ["1ms", "10ms", "100ms", "1s"],
  test(wanted) {
    const [, amount, unit = "ms"] = /^([\d.]+)(us|µs|ms|s)?$/.exec(wanted) ?? [];
    const least = Number(amount) * (microseconds[unit] ?? 0);
    return ({ record }) => ((record.hit ?? record.request ?? record.span)?.duration ?? -1) > least;
  },
};

const whole = (of: FilterField["of"]) => compared(of, (value, wanted) => value === wanted);

export const filterFields: Readonly<Record<ListKind, Readonly<Record<string, FilterField>>>> = {
  log: { level, category: containing(({ record }) => record.log?.category), type: thrownType, ...ids, process },
  exception: { type: thrownType, ...ids, process },
  event: {
    source: containing(({ record }) => record.event?.source),
    type: containing(({ record }) => record.event?.name),
    ...ids,
    process,
  },
  request: {
    method: compared(
      ({ record }) => record.request?.method,
      (value, wanted) => value === wanted,
    ),
    status,
    slower,
    direction: compared(
      ({ record }) => record.request?.direction,
      (value, wanted) => value.startsWith(wanted),
    ),
    rule: {
      ...compared(
        ({ record }) => record.request?.rules?.join("\n"),
        (value, wanted) => wanted === "any" || value.includes(wanted),
      ),
      of: () => undefined,
      always: ["any"],
    },
    ...ids,
    process,
  },
  metric: { meter: containing(({ record }) => record.metric?.meter), process },
  span: {
    source: containing(({ record }) => record.span?.source),
    kind: compared(
      ({ record }) => record.span?.kind,
      (value, wanted) => value.startsWith(wanted),
    ),
    status: {
      ...compared(
        ({ record }) => record.span && statusOf(record),
        (value, wanted) => value.startsWith(wanted),
      ),
      always: ["error", "pending", "ok"],
    },
    slower,
    type: thrownType,
    ...ids,
    process,
  },
  hit: {
    probe: whole(({ record }) => record.hit?.probe),
    method: containing(({ record }) => record.hit?.method),
    outcome: compared(
      ({ record }) => outcomeOf(record),
      (value, wanted) => value.startsWith(wanted),
    ),
    slower,
    type: thrownType,
    thread: whole(({ record }) => record.thread?.toString()),
    ...ids,
    process,
  },
};

/** A number, or else "pending", "failed" or "done". For a span it is "pending", "error" or "ok". */
export function statusOf({ request, span, errors }: Resource): string {
  if (span) return span.pending ? "pending" : span.status === "error" ? "error" : "ok";
  if (request?.status) return `${request.status}`;
  if (request?.pending) return "pending";
  return request?.failure || errors?.length ? "failed" : "done";
}

/** All that the filter's words can match, in lower case. No secret is in it. */
export function wordsOf(row: ListRow): string {
  const { log, event, request, metric, span, hit, errors = [], values = [] } = row.record;
  row.words ??= [
    log?.message,
    log?.category,
    event?.source,
    event?.name,
    ...(request ? [statusOf(row.record), ...requestWords(request)] : []),
    ...(span ? spanWords(span) : []),
    hit?.probe,
    hit?.method,
    hit?.message,
    metric?.meter,
    metric?.name,
    metric?.tags,
    ...errors.map(({ type, message }) => `${type}: ${message}`),
    // A log's arguments are in its message.
    ...values.filter(({ scope }) => scope || event || hit).map(({ name, value }) => `${name} = ${previewText(value)}`),
  ]
    .filter((piece) => piece !== undefined)
    .join("\n")
    .toLowerCase();
  return row.words;
}

function requestWords(request: RequestEntry): (string | undefined)[] {
  const { method, url, statement, endpoint, failure, requestHeaders = [], responseHeaders = [] } = request;
  const headers = [...requestHeaders, ...responseHeaders].map(({ name, value }) => `${name}: ${value}`);
  return [
    `${method} ${url}`,
    statement,
    endpoint,
    failure,
    ...headers,
    request.requestBody?.text,
    request.responseBody?.text,
  ];
}

export function tagText({ text = "null", items }: SpanTag): string {
  return items ? `[${items.join(", ")}]` : text;
}

function spanWords({ name, source, statusText, attributes = [], events = [] }: SpanEntry): (string | undefined)[] {
  return [
    name,
    source,
    statusText,
    ...events.map((event) => event.name),
    ...attributes.map((tag) => `${tag.name}=${tagText(tag)}`),
  ];
}
