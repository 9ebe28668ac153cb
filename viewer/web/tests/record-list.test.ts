import { describe, expect, test } from "vitest";
import { placeAt } from "../src/lists/lines";
import { chartsOf } from "../src/panels/metrics/charts";
import { axisOf } from "../src/panels/network/waterfall";
import type { Resource } from "../src/protocol/specs.generated";
import { type ListKind, rowOf } from "../src/recording/list-row";
import { type ListLimits, RecordList } from "../src/recording/record-list";
import { listOf, withInserts } from "../src/widgets/item-list";
import { log, record, request } from "./fakes/lists-rig";
import { seeded } from "./fakes/seeded";

const shop = { pid: 12, name: "My Shop" };

function listWith(kind: ListKind, records: readonly Resource[], limits?: ListLimits): RecordList {
  const list = new RecordList(kind, limits);
  for (const one of records) list.add(rowOf(one, shop, []));
  return list;
}

describe("the filter", () => {
  const logs = listWith("log", [
    log("Order 7 paid", { category: "Shop.Checkout" }),
    log("paid Order 8", { category: "Shop.Till", level: "warning" }),
    log(
      "see http://x and a-b",
      { level: "critical" },
      { values: [{ name: "tenant", scope: true, value: { kind: "string", text: "north" } }] },
    ),
  ]);
  test.each([
    ["", [0, 1, 2]],
    ["PAID order", [0, 1]],
    ['"order 7"', [0]],
    ['"paid ord', [1]],
    ['-"order 7" -http', [1]],
    ["level:warn", [1, 2]],
    ["-Level:warning", [0]],
    ["level:", [0, 1, 2]],
    ["level:loud", []],
    ["category:till", [1]],
    ["http://x", [2]],
    ["status:404", []],
    ["constructor:x", []],
    ['"level:warn"', []],
    ["-", [2]],
    ["north", [2]],
    ['process:"my shop" 7', [0]],
    ["process:12", [0, 1, 2]],
    ["process:1", []],
  ])("%s leaves the logs %j", (text, indexes) => {
    logs.setFilter(text);
    expect(logs.shown.map((row) => logs.rows.indexOf(row))).toEqual(indexes);
  });

  const requests = listWith("request", [
    request({ status: 404, url: "http://a/?key=***", secretUrl: "http://a/?key=hunter2" }),
    request({
      status: 503,
      method: "POST",
      direction: "incoming",
      requestHeaders: [{ name: "Cookie", value: "***", secret: "hunter2" }],
    }),
    request({ failure: "It was cancelled." }),
  ]);
  test.each([
    ["status:404", [0]],
    ["status:5xx", [1]],
    ["status:failed", [2]],
    ["method:post direction:in", [1]],
    ["cookie", [1]],
    ["hunter2", []],
  ])("%s leaves the requests %j", (text, indexes) => {
    requests.setFilter(text);
    expect(requests.shown.map((row) => requests.rows.indexOf(row))).toEqual(indexes);
  });

  test.each([
    ["paid -c", false, ["paid -category:"]],
    ["p", false, []],
    ["p", true, ["process:"]],
    ["process:", true, ['process:"My Shop" ']],
    ["x category:ti", false, ["x category:Shop.Till "]],
    ["level:err", false, ["level:error "]],
  ])("suggests for %s (several processes: %s)", (text, several, texts) => {
    expect(logs.suggest(text, several).map((suggestion) => suggestion.text)).toEqual(texts);
  });
});

describe("a list", () => {
  test("holds 100,000 rows at any time, and accounts for every one beyond", () => {
    const list = listWith("log", []);
    let least = Number.POSITIVE_INFINITY;
    for (let count = 0; count < 135_000; count++) {
      list.add(rowOf(log("x"), shop, []));
      if (list.discarded > 0) least = Math.min(least, list.count);
    }
    list.add(rowOf(record("log", { dropped: 41 }), shop, []));
    expect(least).toBeGreaterThanOrEqual(100_000);
    expect([list.count + list.discarded, list.dropped]).toEqual([135_000, 41]);
  });

  test("is bounded by its text too", () => {
    const list = listWith(
      "log",
      Array.from({ length: 50 }, () => log("x".repeat(100))),
      { rows: 1000, chars: 1200 },
    );
    expect(list.count).toBeLessThanOrEqual(12);
    expect(list.count + list.discarded).toBe(50);
  });

  test("takes a backlog only once", () => {
    const first = log("a");
    expect(
      listWith("log", [first, { ...first, earlier: true }, log("b", {}, { time: first.time, earlier: true })]).count,
    ).toBe(2);
  });

  test("stays sorted, and its shown rows stay those that match, whatever comes", () => {
    const next = seeded(5);
    const list = listWith("request", [], { rows: 60, chars: 1e9 });
    const pending: Resource[] = [];
    list.setFilter("-status:5xx");
    for (let step = 0; step < 2000; step++) {
      const ending = next(3) === 0 ? pending.pop() : undefined;
      const isPending = !ending && next(3) === 0;
      const one = request(isPending ? { pending: true } : { status: 200 + 300 * next(2) }, {
        time: step + next(20),
        ...(ending && { id: ending.id, time: ending.time }),
      });
      if (isPending) pending.push(one);
      list.add(rowOf(one, shop, []));

      const ids = (rows: typeof list.rows) => rows.map(({ record }) => record.id).join();
      expect(ids(list.rows)).toBe(ids(list.rows.toSorted((a, b) => a.time - b.time)));
      expect(ids(list.shown)).toBe(ids(list.rows.filter(({ record }) => record.request?.status !== 500)));
      expect([list.count, list.shownCount]).toEqual([
        new Set(list.rows.map(({ record }) => record.id)).size,
        list.shown.length,
      ]);
    }
  });
});

test("a list with inserts equals the array that it stands for", () => {
  const next = seeded(9);
  const items = (name: string, length: number, isTall = false) =>
    Array.from({ length }, (_, at) => ({ id: `${name} ${at}`, label: "", level: 1, position: 1, siblings: 1, isTall }));
  for (let round = 0; round < 100; round++) {
    const long = items("long", next(8));
    const inserts = items("", next(5)).map((_, at) => ({
      after: next(long.length + 1),
      rows: items(`insert ${at}`, next(3), next(2) === 0),
    }));
    const flat = [...long, undefined].flatMap((item, at) => [
      ...inserts.filter(({ after }) => after === at).flatMap(({ rows }) => rows),
      ...(item ? [item] : []),
    ]);
    const list = withInserts(
      listOf(long),
      inserts.map(({ after, rows }) => ({ after, items: listOf(rows) })),
    );
    expect(Array.from({ length: list.length }, (_, at) => list.item(at))).toEqual(flat);
    expect(flat.map((item) => list.indexOf(item))).toEqual([...flat.keys()]);
    expect([list.tall, list.item(-1), list.item(list.length)]).toEqual([listOf(flat).tall, undefined, undefined]);
  }
});

test("charts put the process first, have a line for each tag set, and break at a pause", () => {
  const point = (second: number, meter: string, rest: object = {}) =>
    record("metric", { time: second * 1e6, metric: { meter, name: "n", form: "gauge", value: second, ...rest } });
  const list = listWith("metric", [
    point(1, "Process"),
    point(50, "App", { tags: "region=north" }),
    point(50, "App", { tags: "region=south" }),
    point(50, "Process"),
    point(70, "Process"),
    point(70, "Bank", { form: "histogram", p50: 2, p95: 9 }),
  ]);
  const { charts } = chartsOf(list.rows, 60, false);
  expect(
    charts.map(({ point, series }) => [
      point.meter,
      ...[...series.values()].map(({ label, values }) => `${label}:${values}`),
    ]),
  ).toEqual([
    ["Process", ":50,,70"],
    ["App", "region=north:50", "region=south:50"],
    ["Bank", "p50:2", "p95:9"],
  ]);
});

test("the waterfall keeps overlaps, and leaves out idle time", () => {
  const { rows } = listWith(
    "request",
    [1000, 1400, 90_000].map((time) => request({ duration: 1000 }, { time })),
  );
  const { starts, length } = axisOf(rows.map((row) => ({ ...placeAt("", 1), kind: "row", row })));
  expect([...starts.values(), length]).toEqual([0, 400, 1400, 2400]);
});
