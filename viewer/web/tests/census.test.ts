import { describe, expect, test } from "vitest";
import { type TableChoice, tableOf, termFor } from "../src/panels/memory/census/census-table";
import { keep } from "../src/panels/memory/census/kept-census";
import { type Box, layOutTreemap } from "../src/panels/memory/census/treemap-layout";
import { namespaceOf, shortName } from "../src/panels/memory/type-names";
import type { TypeTally } from "../src/protocol/specs.generated";
import { censusOf, MemoryRig, tally } from "./fakes/memory-rig";
import { seeded } from "./fakes/seeded";

const kept = (types: TypeTally[]) => keep({ ...censusOf(), types }, 1, 0);
const table = (choice: Partial<TableChoice>) =>
  tableOf({ filter: "", onlyMine: false, sortedBy: "bytes", isReversed: false, ...choice });
const labels = (choice: Partial<TableChoice>) => table(choice).rows.map(({ label }) => label);

test.each([
  ["Shop.Order", "Order", "Shop"],
  ["Program", "Program", ""],
  ["byte[]", "byte[]", "System"],
  ["(int, Shop.Order)[]", "(int, Order)[]", "System"],
  ["A.B.Dictionary<string, Shop.Order>.Entry[]", "Dictionary<string, Order>.Entry[]", "A.B"],
  ["Box<Shop.Order>.Inner.Deep", "Box<Order>.Inner.Deep", ""],
  ["Shop.Store.<>c", "Store.<>c", "Shop"],
  ["Größe.Maß", "Maß", "Größe"],
])("%s is %s in '%s'", (name, short, namespace) => {
  expect([shortName(name), namespaceOf(name)]).toEqual([short, namespace]);
});

describe("the table", () => {
  const census = kept([
    tally("Shop.Order", 4, 3),
    tally("Shop.Orders.Line", 9),
    tally("System.Uri", 6, 1),
    tally("Zed", 1, 0, "My App"),
  ]);

  test("sorts numbers from the highest and names from A, or the other way", () => {
    expect(labels({ census })).toEqual(["Line", "Uri", "Order", "Zed"]);
    expect(labels({ census, sortedBy: "name" })).toEqual(["Line", "Order", "Uri", "Zed"]);
    expect(labels({ census, sortedBy: "count", isReversed: true })).toEqual(["Zed", "Order", "Uri", "Line"]);
  });

  test.each([
    ["order", ["Line", "Order"]],
    ["order -line", ["Order"]],
    ["namespace:shop", ["Order"]],
    ["-assembly:Shop -", ["Uri", "Zed"]],
    [termFor("namespace", ""), ["Zed"]],
    [termFor("assembly", "My App"), ["Zed"]],
    ["namespace:", ["Line", "Uri", "Order", "Zed"]],
  ])("filters by %s", (filter, expected) => {
    expect(labels({ census, filter })).toEqual(expected);
  });

  test("counts one generation, or only the app's types, and keeps shares of the whole", () => {
    expect(table({ census, generation: 0 }).rows.map(({ label, count }) => `${label} ${count}`)).toEqual([
      "Order 3",
      "Uri 1",
    ]);
    expect(table({ census, onlyMine: true })).toMatchObject({ total: { count: 13 }, whole: 200 });
  });

  test("compares: with types that are new, gone, or in two load contexts", () => {
    const later = kept([tally("Shop.Order", 4), tally("Shop.Order", 3), tally("Shop.Cart", 2), tally("System.Uri", 6)]);
    const { rows, change } = table({ census: later, baseline: census, sortedBy: "bytesChange" });
    expect(rows.map(({ label, count, countChange }) => `${label} ${count} ${countChange}`)).toEqual([
      "Order 7 3",
      "Cart 2 2",
      "Uri 6 0",
      "Zed 0 -1",
      "Line 0 -9",
    ]);
    expect(change).toEqual({ count: -5, bytes: -50 });
  });
});

test.each([1, 2, 3])("a treemap of 30,000 types has them all in few tiles that do not overlap (seed %i)", (seed) => {
  const next = seeded(seed);
  const types = Array.from({ length: 30_000 }, (_, at) =>
    tally(`N${next(400)}.T${at}`, at < 40 ? 1 + next(1e5) : 1 + next(9)),
  );
  const { rows, total } = table({ census: kept(types) });
  const groups = layOutTreemap(rows, "bytes", "namespace", { width: 1000, height: 300 });
  const tiles = groups.flatMap((group) => group.tiles);

  expect(tiles.length).toBeLessThan(500);
  expect(tiles.reduce((sum, { types }) => sum + types, 0)).toBe(30_000);
  expect(tiles.reduce((sum, { value }) => sum + value, 0)).toBe(total.bytes);
  const overlap = (a: Box, b: Box) =>
    a.left < b.left + b.width && b.left < a.left + a.width && a.top < b.top + b.height && b.top < a.top + a.height;
  expect(tiles.filter((a) => tiles.some((b) => a !== b && overlap(a, b)))).toEqual([]);
  for (const { width, height, value } of groups.slice(0, 5))
    expect((width * height) / 300_000).toBeCloseTo(value / total.bytes, 1);
});

test("a treemap of growth is empty where nothing grew", () => {
  const { rows } = table({ census: kept([tally("A.B", 1)]), baseline: kept([tally("A.B", 2)]) });
  expect(layOutTreemap(rows, "bytesChange", "assembly", { width: 100, height: 100 })).toEqual([]);
});

describe("censuses", () => {
  async function taken(count: number) {
    const rig = new MemoryRig();
    for (let at = 0; at < count; at++) await rig.presenter.census.take();
    const { census } = rig.presenter;
    return { rig, census, pair: () => [census.choice.census?.number, census.choice.baseline?.number] };
  }

  test("each is compared with the one before, by growth, until a baseline is chosen", async () => {
    const { census, pair } = await taken(3);
    expect([...pair(), census.choice.sortedBy]).toEqual([3, 2, "bytesChange"]);
    census.compareWith(census.censuses[0]);
    await census.take();
    expect(pair()).toEqual([4, 1]);

    census.show(census.censuses[1]);
    expect(pair()).toEqual([2, 1]);
    census.remove(census.censuses[0]);
    expect([...pair(), census.choice.sortedBy]).toEqual([2, undefined, "bytes"]);
    census.remove(census.censuses[0]);
    expect(pair()).toEqual([4, undefined]);
  });

  test("the oldest goes past the limit, unless it is the baseline", async () => {
    const { census } = await taken(20);
    census.compareWith(census.censuses[0]);
    await census.take();
    expect(census.censuses.slice(0, 2).map(({ number }) => number)).toEqual([1, 3]);
    expect(census.notice?.text).toBe("Census 2 was dropped, since 20 are kept.");
  });

  test("are exported whole as JSON, and as the table has them as CSV without formulas", async () => {
    const { rig, census } = await taken(1);
    rig.census = censusOf(tally('=Bad<"a", b>', 2, 1, "Shop"), tally("System.Uri", 5));
    await census.take();
    census.choose({ filter: "bad" });
    const [json, csv] = census.exports();

    json.run();
    expect(JSON.parse((await rig.platform.saved?.text()) ?? "")).toMatchObject({ version: 1, types: rig.census.types });
    csv.run();
    expect(rig.platform.saved?.name).toBe("App-census-2.csv");
    expect((await rig.platform.saved?.text())?.split("\r\n").slice(1)).toEqual([
      `"'=Bad<""a"", b>","Shop",2,20,2,20,10,0,10,0,0,0`,
      "",
    ]);
  });
});
