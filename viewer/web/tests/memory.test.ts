import { describe, expect, test } from "vitest";
import { views } from "../src/panels/memory/memory-presenter";
import { headingOf } from "../src/panels/memory/retention/path-words";
import { RequestError } from "../src/protocol/request-error";
import type { ErrorCode } from "../src/protocol/specs.generated";
import { settle } from "./fakes/fake-host";
import { censusOf, MemoryRig, tally } from "./fakes/memory-rig";

const cart = { kind: "type", type: "Cart" } as const;
const fail = (code: ErrorCode, message: string) => () => {
  throw new RequestError(code, message);
};

describe("the panel", () => {
  test("asks a live process for nothing until the user does, and an older agent never", async () => {
    for (const rig of [new MemoryRig(), new MemoryRig({ capabilities: [], dump: "a.dmp" })]) {
      for (const { id } of views) rig.presenter.select(id);
      await settle(5000);
      expect(rig.host.received).toEqual([]);
    }
  });

  test("reads a dump unasked, and once", async () => {
    const rig = new MemoryRig({ dump: "a.dmp" });
    for (const id of ["largest", "census", "largest", "census"] as const) {
      rig.presenter.select(id);
      await settle();
    }
    await rig.presenter.census.take();
    expect(["census", "take", "retained"].map((name) => rig.host.count(name))).toEqual([1, 1, 1]);
  });

  test.each([
    [{}, true],
    [{ readOnly: true }, false],
    [{ dump: "a.dmp" }, false],
  ])("with %o, collecting first is %s", async (facts, collect) => {
    const rig = new MemoryRig(facts);
    rig.presenter.setCollects(true);
    await rig.presenter.why.ask(cart);
    expect(rig.asked("take")).toMatchObject([{ collect }]);
  });

  test("shows progress, cancels, and keeps the last census through a failure", async () => {
    const { presenter, host, answers } = new MemoryRig();
    const { census } = presenter;
    await census.take();
    host.held = [];
    void census.take();
    await settle();
    host.emit({ type: "event", actor: "heap", name: "progress", body: { progress: { step: "Walking", share: 0.5 } } });
    expect(census.operation.progress).toEqual({ step: "Walking", share: 0.5 });

    census.operation.cancel();
    expect(host.received.at(-1)?.type).toBe("cancel");
    answers.census = fail("cancelled", "Cancelled.");
    host.letGo();
    await settle();
    expect(census.operation).toMatchObject({ progress: undefined, failure: undefined, wasCancelled: true });

    answers.census = fail("unsupported", "No profiler.");
    await census.take();
    expect([census.operation.failure, census.censuses.length]).toEqual(["No profiler.", 1]);
  });
});

describe("instances", () => {
  test("are listed open, released before the next search, and all gone with the panel", async () => {
    const rig = new MemoryRig();
    const { instances } = rig.presenter;
    rig.presenter.findInstances("Cart");
    await settle();
    expect(rig.lines.map(({ label }) => label)).toEqual(["Cart", "[0]", "[1]"]);

    const { find } = rig.answers;
    rig.answers.find = (...request) => {
      expect(rig.target.actorCount).toBe(1);
      return find(...request);
    };
    instances.edit({ where: " Id > 1 " });
    await instances.take();
    expect(rig.asked("find")).toMatchObject([{ type: "Cart", take: 100 }, { where: "Id > 1" }]);

    await settle();
    rig.presenter.dispose();
    await settle();
    expect(rig.target.actorCount).toBe(0);
  });

  test("a search that fails, or is overtaken, holds nothing", async () => {
    const rig = new MemoryRig();
    rig.host.held = [];
    rig.presenter.findInstances("Old");
    await settle();
    rig.presenter.findInstances("New");
    rig.host.letGo();
    await settle();
    expect(rig.presenter.instances.found?.form.type).toBe("New");

    rig.answers.find = fail("notFound", "No such type.");
    await rig.presenter.instances.take();
    await settle();
    expect([rig.presenter.instances.operation.failure, rig.target.actorCount]).toEqual(["No such type.", 0]);
  });

  test("a census says that it could not collect them", async () => {
    const { presenter } = new MemoryRig();
    presenter.findInstances("Cart");
    await settle();
    presenter.setCollects(true);
    await presenter.census.take();
    expect(presenter.census.choice.census?.notes?.[0]).toContain("Instances view");
  });
});

describe("why it is alive", () => {
  test.each([
    [["[…]"], { holder: "static A.B", root: undefined }],
    [["_carts", "[…].Value"], { holder: "T0._carts", root: "static A.B", hasEvent: false }],
    [["event Changed"], { holder: "event T0.Changed", through: undefined, hasEvent: true }],
    [["event Changed", "Picture"], { holder: "T1.Picture", through: "event T0.Changed" }],
  ])("a path by %o is headed by its last field", (links, heading) => {
    const steps = [undefined, ...links].map(
      (link, node) =>
        ({ link, isEvent: link?.startsWith("event"), type: `T${node}`, owner: "app", node, retained: 1 }) as const,
    );
    expect(headingOf({ count: 1, retained: 1, root: "static", rootText: "static A.B", steps })).toMatchObject(heading);
  });

  test("a step that cannot be opened says why, and offers the instances of its type", async () => {
    const rig = new MemoryRig();
    const { why } = rig.presenter;
    rig.answers.open = fail("notFound", "It has moved on.");
    rig.presenter.explain(cart);
    await settle();
    why.nodes.outline.setOpen(rig.lines[2].id, true);
    await settle();
    const line = why.layOut()[3];
    expect([line, rig.target.actorCount]).toMatchObject([{ topic: { text: "It has moved on." } }, 0]);

    if (line.kind === "topic") why.actionsOf(line.topic)[0].run();
    await settle();
    expect(rig.asked("find")).toMatchObject([{ type: "Feed" }]);
  });

  test("one graph answers until a census, a wish to collect, a value or the user needs another", async () => {
    const { presenter, host } = new MemoryRig();
    const takes: number[] = [];
    for (const between of [
      () => {},
      () => {},
      () => presenter.census.take(),
      () => presenter.why.take(),
      () => presenter.why.ask({ kind: "value", address: { actor: "object7", path: "Shop.Cart" }, type: "Cart" }),
      () => presenter.setCollects(true),
    ]) {
      await between();
      await presenter.why.ask(cart);
      takes.push(host.count("take"));
    }
    expect(takes).toEqual([1, 1, 2, 3, 4, 5]);
  });

  test("a step's value is held only while it is open, and a path is copied as text", async () => {
    const rig = new MemoryRig();
    const { why } = rig.presenter;
    rig.presenter.explain(cart);
    await settle();
    const [group, , feed] = rig.lines;
    why.nodes.outline.setOpen(feed.id, true);
    await settle();
    expect(rig.asked("open")).toMatchObject([{ node: 1 }]);
    expect(rig.lines.map(({ label }) => label)).toContain("price");

    why.nodes.outline.setOpen(group.id, false);
    await settle();
    expect(rig.target.actorCount).toBe(0);

    await why.actionsOf({ kind: "group", group: why.answer?.groups[0] as never })[0].run();
    expect(rig.platform.clipboard).toBe("static Shop.Store.Feed\n  -> Feed\n  event Changed -> Cart");
  });

  test("a dump is made only once the user has agreed, and each time", async () => {
    const rig = new MemoryRig();
    const { why } = rig.presenter;
    const { take } = rig.answers;
    rig.answers.take = (actor, name, args) =>
      "mayDump" in args && args.mayDump ? take(actor, name, args) : fail("unsupported", "A dump takes 2 s.")();
    await why.ask({ kind: "value", address: { actor: "object7", path: "Shop.Cart" }, type: "Cart" });
    expect([why.graph.offer?.reason, why.operation.failure, why.answer]).toEqual([
      "A dump takes 2 s.",
      undefined,
      undefined,
    ]);

    await why.graph.offer?.accept();
    expect(rig.asked("take").at(-1)).toMatchObject({ subject: "object7", path: "Shop.Cart", mayDump: true });
    expect([why.graph.offer, why.answer?.alive]).toEqual([undefined, 3]);

    await why.take();
    expect([why.graph.offer?.reason, why.answer?.alive]).toEqual(["A dump takes 2 s.", 3]);
  });

  test("the largest objects open one level at a time, and their nodes go with their graph", async () => {
    const rig = new MemoryRig();
    const { largest, why } = rig.presenter;
    await why.ask(cart);
    rig.presenter.select("largest");
    await settle();
    largest.nodes.outline.setOpen(rig.lines[0].id, true);
    await settle();
    expect(rig.lines.map((line) => line.kind === "topic" && `${line.level} ${line.topic.kind}`)).toEqual([
      "1 object",
      "2 object",
      "2 rest",
    ]);

    const [, child] = largest.layOut();
    const [showValue, explain] = child.kind === "topic" ? largest.actionsOf(child.topic) : [];
    showValue.run();
    explain.run();
    await settle();
    expect([rig.host.count("take"), rig.asked("why").at(-1)]).toMatchObject([1, { node: 2 }]);
    expect(rig.target.actorCount).toBeGreaterThan(0);

    rig.answers.take = fail("limit", "Too large.");
    await largest.take();
    await settle();
    expect([largest.top, why.answer, largest.operation.failure, rig.target.actorCount]).toEqual([
      undefined,
      undefined,
      "Too large.",
      0,
    ]);
  });
});

describe("looking for a leak", () => {
  test("compares two collected censuses, and names the app's types that grew before their wrappers", async () => {
    const rig = new MemoryRig();
    const { census } = rig.presenter;
    void census.lookForLeak();
    await settle(9000);
    rig.census = censusOf(
      tally("System.Uri", 500),
      tally("Shop.Holder<Shop.Page>", 8),
      tally("Shop.Page", 8),
      tally("Shop.Cart", 3),
    );
    await settle(1000);
    expect(rig.asked("census")).toEqual([{ collect: true }, { collect: true }]);
    expect(census.suspects.map(({ label, countChange }) => `${label} ${countChange}`)).toEqual([
      "Page 8",
      "Holder<Page> 8",
    ]);
  });

  test("starts no collection on a read-only connection, and can be cancelled while it waits", async () => {
    const rig = new MemoryRig({ readOnly: true });
    const { census } = rig.presenter;
    void census.lookForLeak();
    await settle(1000);
    census.operation.cancel();
    await settle(20_000);
    expect([rig.asked("census"), census.operation.wasCancelled]).toEqual([[{ collect: false }], true]);
  });
});
