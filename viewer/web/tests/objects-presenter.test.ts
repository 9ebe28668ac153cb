import { describe, expect, test } from "vitest";
import { settle } from "./fakes/fake-host";
import { ObjectsRig } from "./fakes/objects-rig";

const shop = () => ({ orders: { first: "tea", second: "cake" }, stock: { tea: 3 } });

describe("finding", () => {
  test("a filter keeps matches by name or value, with the way to them", async () => {
    const rig = await ObjectsRig.show(shop());
    await rig.open("orders", "stock");
    rig.presenter.find("filter", "TEA");
    expect(rig.lines).toEqual(["orders: Thing", '  first: "tea"', "stock: Thing", "  tea: 3"]);
    rig.presenter.find("filter", "orders");
    expect(rig.lines).toEqual(["orders: Thing", '  first: "tea"', '  second: "cake"']);
  });

  test("a search waits for typing to stop, runs once, and leaves no handles", async () => {
    const rig = await ObjectsRig.show(shop());
    const before = rig.target.actorCount;
    for (const text of ["s", "st", "sto"]) rig.presenter.find("search", text);
    await settle(5000);
    expect(rig.lines).toEqual(["Search results: Thing", "  stock: Thing"]);
    expect(rig.host.count("search")).toBe(1);

    rig.presenter.find("filter", "");
    await settle();
    expect(rig.lines).toEqual(["orders: Thing", "stock: Thing"]);
    expect(rig.target.actorCount).toBe(before);
  });

  test("a search that is overtaken is cancelled", async () => {
    const rig = await ObjectsRig.show(shop());
    rig.host.held = [];
    rig.presenter.find("search", "sto");
    await settle(300);
    rig.host.held.shift()?.();
    await settle();
    rig.presenter.find("search", "");
    const search = rig.host.received.find(({ name }) => name === "search");
    expect(rig.host.received).toContainEqual({ type: "cancel", id: search?.id });
  });

  test("a path shows its value, or why there is none", async () => {
    const rig = await ObjectsRig.show(shop());
    rig.presenter.find("path", "stock.rum");
    await rig.presenter.submit();
    expect(rig.state).toMatchObject({ rows: [], isLoading: false, failure: "Nothing is called 'rum'." });
    rig.presenter.find("path", "stock");
    await rig.presenter.submit();
    expect(rig.lines).toEqual(["stock: Thing", "  tea: 3"]);
  });
});

describe("copying", () => {
  const long = `${"long ".repeat(30)}\ud800 😀`;

  test.each([
    ["copyValue", "long", long],
    ["copyValue", "short", 'a"\n'],
    ["copyValue", "stock", "Thing"],
    ["copyPath", "stock", "stock"],
    ["copyJson", "stock", '{"thé":3}'],
    ["copyJson", "short", '"a\\"\\n"'],
    ["copyJson", "nan", '"NaN"'],
    ["copyJson", "n", "4"],
  ] as const)("%s of %s", async (action, name, expected) => {
    const rig = await ObjectsRig.show({ long, short: 'a"\n', stock: { thé: 3 }, n: 4, nan: Number.NaN });
    await rig.perform(action, name);
    expect(rig.platform.clipboard).toBe(expected);
  });

  test("says so when the clipboard refuses", async () => {
    const rig = await ObjectsRig.show({ n: 1 });
    rig.platform.copy = () => Promise.reject(new Error("Not allowed."));
    await rig.perform("copyValue", "n");
    expect(rig.state.notice).toEqual({ text: "Could not copy the value. Not allowed.", isError: true });
  });
});

describe("pins", () => {
  test("come back in a later process, and follow their path", async () => {
    const first = await ObjectsRig.show(shop());
    await first.open("stock");
    await first.perform("pin", "tea");

    const roots: Record<string, unknown> = {};
    const rig = await ObjectsRig.show(roots, { preferences: first.preferences });
    expect(rig.lines).toEqual(["Pinned", "  stock.tea: <Nothing is called 'stock'.>"]);
    roots.stock = { tea: 8 };
    await rig.nextRefresh();
    expect(rig.lines).toEqual(["Pinned", "  stock.tea: 8", "stock: Thing"]);

    await rig.perform("pin", "stock.tea");
    expect(rig.lines).toEqual(["stock: Thing"]);
  });

  test("are not offered below a getter, where no path leads", async () => {
    const rig = await ObjectsRig.show({ order: { total: () => ({ cents: 5 }) } });
    await rig.open("order");
    await rig.perform("run", "total");
    await rig.open("total");
    await rig.perform("pin", "cents");
    expect(rig.state.pins).toEqual([]);
  });
});

test("the details have all of a long string, with hidden characters spelled out", async () => {
  const rig = await ObjectsRig.show({ long: `${"x".repeat(50)}\n\u202e` });
  rig.presenter.select(rig.row("long"));
  expect(rig.state.details?.block?.remark).toBe("The first 20 of 52 characters.");
  await settle();
  expect(rig.state.details?.block).toEqual({ label: "Text", text: `${"x".repeat(50)}\n\\u202e` });
});
