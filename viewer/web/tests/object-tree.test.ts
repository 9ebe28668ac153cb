import { describe, expect, test, vi } from "vitest";
import { RequestError } from "../src/protocol/request-error";
import { settle } from "./fakes/fake-host";
import { Numbers } from "./fakes/fake-target";
import { ObjectsRig } from "./fakes/objects-rig";

describe("handles", () => {
  test("go when their rows go, and the rows come back as they were left", async () => {
    const rig = await ObjectsRig.show({ shop: { orders: [{ id: 7 }] } });
    const before = rig.target.actorCount;
    await rig.open("shop", "orders", "[0]");
    const lines = ["shop: Thing", "  orders: List(1)", "    [0]: Thing", "      id: 7"];
    expect(rig.lines).toEqual(lines);
    expect(rig.row("id").node.path).toBe("shop.orders[0].id");

    await rig.close("shop");
    expect(rig.target.actorCount).toBe(before);
    await rig.open("shop");
    expect(rig.lines).toEqual(lines);
  });

  test("do not pile up while a field keeps getting new objects", async () => {
    const shop = { latest: { lines: [{ n: 0 }] } };
    const rig = await ObjectsRig.show({ shop });
    await rig.open("shop", "latest", "lines", "[0]");
    const before = rig.target.actorCount;
    for (let n = 1; n <= 5; n++) {
      shop.latest = { lines: [{ n }] };
      await rig.nextRefresh();
      expect(rig.lines.at(-1)).toBe(`        n: ${n}`);
    }
    expect(rig.target.actorCount).toBe(before);
  });

  test.each([0, 1, 2])("do not leak when a row closes after %i of its replies", async (replies) => {
    const rig = await ObjectsRig.show({ orders: [{}, {}] });
    const before = rig.target.actorCount;
    rig.host.held = [];
    void rig.open("orders");
    await settle();
    for (let n = 0; n < replies; n++) {
      rig.host.held.shift()?.();
      await settle();
    }
    expect(rig.lines).toEqual(["orders: List(2)", "  Loading…"]);

    await rig.close("orders");
    rig.host.letGo();
    await settle();
    expect(rig.lines).toEqual(["orders: List(2)"]);
    expect(rig.target.actorCount).toBe(before);
  });
});

describe("refreshing", () => {
  test("marks what changed, and only that", async () => {
    const roots = { a: 1, b: 2 };
    const rig = await ObjectsRig.show(roots);
    roots.b = 3;
    await rig.nextRefresh();
    expect(rig.row("a").node.change).toBeUndefined();
    expect(rig.row("b").node.change?.before?.text).toBe("2");
  });

  test("keeps a row open through a spell of null", async () => {
    const roots: Record<string, unknown> = { user: { id: 1 } };
    const rig = await ObjectsRig.show(roots);
    await rig.open("user");
    roots.user = null;
    await rig.nextRefresh();
    expect(rig.lines).toEqual(["user: null"]);
    roots.user = { id: 2 };
    await rig.nextRefresh();
    expect(rig.lines).toEqual(["user: Thing", "  id: 2"]);
  });

  test("skips open rows that are out of view", async () => {
    const roots = { near: { n: 0 }, far: { n: 0 } };
    const rig = await ObjectsRig.show(roots);
    await rig.open("near", "far");
    roots.near.n = roots.far.n = 1;
    rig.presenter.setInView(rig.state.rows.slice(0, 2));
    await rig.nextRefresh();
    expect(rig.lines).toEqual(["near: Thing", "  n: 1", "far: Thing", "  n: 0"]);
  });

  test.each(["paused", "hidden", "ended"])("asks for nothing while %s", async (why) => {
    const rig = await ObjectsRig.show({ n: 0 });
    if (why === "paused") rig.presenter.setPaused(true);
    else if (why === "hidden") rig.presenter.setShown(false);
    else rig.presenter.end();
    const asked = rig.host.received.length;
    await settle(10_000);
    expect(rig.host.received).toHaveLength(asked);
  });

  test("that fails keeps the rows, says so, and recovers", async () => {
    const rig = await ObjectsRig.show({ shop: { n: 1 } });
    await rig.open("shop");
    const { serve } = rig.host;
    rig.host.serve = () => {
      throw new RequestError("timedOut", "No answer.");
    };
    await rig.nextRefresh();
    expect(rig.lines).toEqual(["shop: Thing", "  Not up to date. No answer.", "  n: 1"]);
    rig.host.serve = serve;
    await rig.nextRefresh();
    expect(rig.lines).toEqual(["shop: Thing", "  n: 1"]);
    expect(rig.state.failure).toBeUndefined();
  });

  test("moves the selection up when its row goes", async () => {
    const queue = [1];
    const rig = await ObjectsRig.show({ queue });
    await rig.open("queue");
    rig.presenter.select(rig.row("[0]"));
    queue.pop();
    await rig.nextRefresh();
    expect(rig.lines).toEqual(["queue: List(0)", "  Empty"]);
    expect(rig.state.selected?.label).toBe("queue");
  });
});

describe("ranges", () => {
  test("nest, and the last page of millions costs one page", async () => {
    const rig = await ObjectsRig.show({ big: new Numbers(2_500_050) });
    await rig.open("big", "[2,000,000 … 2,500,049]", "[2,500,000 … 2,500,049]");
    expect(rig.lines.at(-1)).toBe("      [2500049]: 2500049");
    expect(rig.row("[2500049]").node.path).toBe("big[2500049]");
    const slices = rig.host.received.filter(({ name }) => name === "slice");
    expect(slices.map(({ body }) => (body as { count: number }).count)).toEqual([0, 50]);
  });

  test("stay open while the collection grows, or is replaced", async () => {
    const roots = { big: new Numbers(101) };
    const rig = await ObjectsRig.show(roots);
    await rig.open("big", "[100 … 100]");
    roots.big = new Numbers(102);
    await rig.nextRefresh();
    expect(rig.lines.slice(2)).toEqual(["  [100 … 101]", "    [100]: 100", "    [101]: 101"]);
  });

  test("go on past the point where counting stopped", async () => {
    const rig = await ObjectsRig.show({ stack: new Numbers(301, 200) });
    await rig.open("stack", "[200 …]", "[300 …]");
    expect(rig.lines.slice(-2)).toEqual(["      [300]: 300", expect.stringContaining("Counting stopped early")]);
  });
});

describe("getters", () => {
  test("run only when asked, and their result outlives refreshes", async () => {
    const total = vi.fn(() => ({ cents: 5 }));
    const rig = await ObjectsRig.show({ order: { total } });
    const before = rig.target.actorCount;
    await rig.open("order");
    await rig.nextRefresh();
    expect(total).not.toHaveBeenCalled();

    await rig.perform("run", "total");
    await rig.nextRefresh();
    await rig.open("total");
    expect(rig.lines).toEqual(["order: Thing", "  total: Thing", "    cents: 5"]);
    expect(total).toHaveBeenCalledOnce();

    await rig.close("order");
    expect(rig.target.actorCount).toBe(before);
  });

  test("lose their result when the row above stands for another object", async () => {
    const roots = { order: { total: () => 1 } };
    const rig = await ObjectsRig.show(roots);
    await rig.open("order");
    await rig.perform("run", "total");
    roots.order = { total: () => 2 };
    await rig.nextRefresh();
    expect(rig.lines).toEqual(["order: Thing", "  total"]);
  });

  test("can be run where a path ends in one", async () => {
    const rig = await ObjectsRig.show({ order: { total: () => 9 } });
    await rig.open("order");
    await rig.perform("goTo", "total");
    await rig.perform("run", "order.total");
    expect(rig.lines).toEqual(["order.total: 9"]);
  });

  test("are not run on a read-only connection", async () => {
    const rig = await ObjectsRig.show({ order: { total: () => 1 } }, { readOnly: true });
    await rig.open("order");
    await rig.perform("run", "total");
    expect(rig.host.count("runGetter")).toBe(0);
  });
});

test("the raw view is per row, and can be turned off again", async () => {
  const rig = await ObjectsRig.show({ a: [5], b: [6] });
  await rig.open("b");
  await rig.perform("raw", "a");
  expect(rig.lines).toEqual(["a: List(1)", "  _size: 1", "b: List(1)", "  [0]: 6"]);
  await rig.perform("raw", "a");
  expect(rig.lines[1]).toBe("  [0]: 5");
});

test("omitted members are counted in a note", async () => {
  const rig = await ObjectsRig.show({ wide: { a: 1 } });
  const { serve } = rig.host;
  rig.host.serve = (...call) =>
    call[1] === "list" ? { ...(serve(...call) as object), omitted: 1200 } : serve(...call);
  await rig.open("wide");
  expect(rig.lines.at(-1)).toContain("1,200 more members not shown");
});

test("after the target ends, closing a row forgets nothing", async () => {
  const rig = await ObjectsRig.show({ seen: { n: 1 }, unseen: { n: 2 } });
  await rig.open("seen");
  rig.presenter.end();
  await rig.close("seen");
  await rig.open("seen", "unseen");
  expect(rig.lines).toEqual(["seen: Thing", "  n: 1", "unseen: Thing", expect.stringContaining("was not read")]);
});
