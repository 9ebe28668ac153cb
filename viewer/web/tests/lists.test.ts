import { describe, expect, test, vi } from "vitest";
import { RequestError } from "../src/protocol/request-error";
import { withRule } from "../src/sources/ignore-list";
import { settle } from "./fakes/fake-host";
import { chain, listsRig, log, record, request, thrown } from "./fakes/lists-rig";

async function start(tab: string) {
  const rig = await listsRig({ launching: true });
  rig.announce(1);
  rig.shell.selectTab(tab);
  await settle(100);
  return rig;
}

describe("session data", () => {
  test.each([
    [false, ["exception"]],
    [true, ["exception", "log", "request"]],
  ])("is sent before resume (launching: %s)", async (launching, kinds) => {
    const { host, sessionChanges } = await listsRig({ launching });
    const names = host.received.map(({ name }) => name).filter((name) => name !== "read" && name !== "list");
    expect(names).toEqual(["getWatcher", "watchTargets", "updateSession", "resume"]);
    expect(sessionChanges()[0]).toEqual({ verb: "set", list: "resources", items: kinds.map((key) => ({ key })) });
  });

  test("has a kind from when its panel is first shown until it is paused", async () => {
    const { shell, built, sessionChanges, texts } = await start("events");
    await built.events.controls.togglePause();
    shell.selectTab("network");
    shell.selectTab("events");
    await built.events.controls.togglePause();
    const change = (verb: string) => ({ verb, list: "resources", items: [{ key: "event" }] });
    expect(sessionChanges().slice(-3)).toEqual(["add", "remove", "add"].map(change));
    expect(texts()).toEqual([expect.stringContaining("Paused"), "Resumed."]);
  });

  test("does not keep an item that was refused, and says why", async () => {
    const { host, built } = await start("events");
    host.serve = () => {
      throw new RequestError("limit", "There are too many.");
    };
    await built.events.addSource("System.Runtime=verbose:0x10");
    expect(host.received.at(-1)?.body).toMatchObject({
      changes: [{ items: [{ key: "System.Runtime", value: "verbose:0x10" }] }],
    });
    expect(built.events.context.recording.session.items("eventSources").has("System.Runtime")).toBe(false);
    expect(built.events.controls.notice).toEqual({ text: "There are too many.", isError: true });
  });
});

test("a batch that follows its target at once is kept and acknowledged, with no timer and no panel shown", async () => {
  const { shell, host, announce, emit, drawn } = await listsRig({ launching: true });
  shell.setPageVisible(false);
  announce(1);
  emit("resources1", "batch", { batch: { resources: [log("first"), { kind: "span", id: 9, time: 9 }], stacks: [] } });
  expect(host.count("acknowledge")).toBe(1);
  await settle(100);
  expect(drawn.shell.current?.tabs.find(({ id }) => id === "console")?.count).toBe(1);
});

describe("the console", () => {
  test("puts the logs of all processes and its entries in the order of time", async () => {
    const { announce, send, built, texts } = await start("console");
    announce(2, "Worker");
    vi.setSystemTime(5);
    await built.console.enter("1 + 1");
    await send(1, [log("a", {}, { time: 1000 }), log("d", {}, { time: 9000 })]);
    await send(2, [log("b", {}, { time: 2000 }), log("c", {}, { time: 8000 })]);
    expect(texts()).toEqual(["a", "b", "1 + 1", "Done", "c", "d"]);
    built.console.controls.setFilter("process:work");
    expect(texts()).toEqual(["b", "1 + 1", "Done", "c"]);
  });

  const order = { name: "order", value: { kind: "object", type: "Order" }, opens: true } as const;

  test("opens a value as it is now, and lets go of it when its row closes or goes", async () => {
    const { send, built, lines, texts, objects } = await start("console");
    const open = async () => {
      for (const index of [0, 1]) built.console.lines.setOpen(lines()[index], true);
      await settle();
    };
    await send(1, [log("paid", {}, { values: [order], stack: 0 })], [chain(1)]);
    await open();
    expect(texts()).toEqual([
      "paid",
      " order: Order",
      "  Below, as it is now. Above, as it was when logged.",
      "  total = 1",
      " stack",
      " ILogger",
    ]);

    built.console.lines.inView = lines();
    Object.assign(objects.roots.kept as object, { total: 2 });
    await settle(1000);
    expect(texts()).toContain("  total = 2");

    built.console.lines.setOpen(lines()[0], false);
    await settle();
    expect(objects.actorCount).toBe(0);
    await open();
    expect(objects.actorCount).toBeGreaterThan(0);
    built.console.clear();
    await settle(100);
    expect(objects.actorCount).toBe(0);
  });

  test("says why a value cannot be opened", async () => {
    const { send, built, lines, texts, objects } = await start("console");
    objects.roots.kept = undefined;
    await send(1, [log("paid", {}, { values: [order] })]);
    for (const index of [0, 1]) built.console.lines.setOpen(lines()[index], true);
    await settle();
    expect(texts()).toContain("  It is no longer kept.");
    expect(objects.actorCount).toBe(0);
  });
});

test("exceptions are grouped by type and by their first frame that is not ignored", async () => {
  const { send, built, lines, texts } = await start("exceptions");
  const stacks = [chain(100, 7, 1), chain(101, 7, 2), chain(8)];
  await send(1, [thrown("A", 0), thrown("B", 0), thrown("A", 1), thrown("A", 2)], stacks);
  await send(1, [thrown("A", 2, true)], stacks);
  expect(texts()).toEqual(["2 A at 7", "1 B at 7", "1 A at 8 unhandled"]);

  built.exceptions.setOpen(lines()[0], true);
  await send(1, [thrown("A", 0)], stacks);
  expect(texts().slice(0, 6)).toEqual(["3 A at 7", " stack", " A", " A", " A", "1 B at 7"]);
  built.exceptions.controls.setFilter("type:b");
  expect(texts()).toEqual(["1 B at 7"]);
});

test("a group of exceptions stays open when its place changes", async () => {
  const { send, built, lines, texts } = await start("exceptions");
  await send(1, [thrown("A", 0)], [chain(100, 7)]);
  built.exceptions.setOpen(lines()[0], true);

  built.exceptions.context.code.changeIgnoreList((list) => withRule(list, { pattern: "System.Linq", ignore: false }));
  await settle(100);
  expect(texts()).toEqual(["1 A at 100", " stack", " A"]);
});

test("a request's secrets are copied only while it is revealed", async () => {
  const { send, built, lines, platform } = await start("network");
  const requestHeaders = [{ name: "Authorization", value: "Bearer ***", secret: "Bearer hunter2" }];
  await send(1, [request({ requestHeaders }), request()]);
  const [first, second] = lines();
  if (first.kind !== "row") throw new Error("It is no request.");
  const copied = async () => {
    await built.network.actionsFor(first.row)[0].run();
    return platform.clipboard;
  };
  built.network.lines.select(first);
  expect(await copied()).toContain("Bearer ***");
  built.network.setRevealed(first.row);
  expect(await copied()).toContain("hunter2");
  built.network.lines.select(second);
  expect(await copied()).not.toContain("hunter2");
});

test("an event's C# has literals for plain arguments, and one variable for each object", async () => {
  const { send, built, lines, platform, host, objects, announce } = await start("events");
  const shop = { value: { kind: "object", type: "Shop" }, opens: true } as const;
  const values = [
    { name: "this", ...shop },
    { name: "sender", ...shop },
    { name: "amount", value: { kind: "number", type: "decimal", text: "1.50" } },
  ] as const;
  const paid = () =>
    record("event", { event: { origin: "member", source: "Shop.Till", name: "Paid", field: "Paid" }, values });
  announce(2, "Other", { readOnly: true });
  await send(1, [paid()]);
  await send(2, [paid()]);
  const actions = lines().map((line) => (line.kind === "row" ? built.events.actionsFor(line.row) : []));
  expect(actions.map((list) => list.map(({ label }) => label))).toEqual([["Replay", "Copy as C#"], ["Copy as C#"]]);

  await actions[0][1].run();
  await settle();
  expect(platform.clipboard).toContain(".GetValue(temp1))?.DynamicInvoke(new object[] { temp1, 1.50m });");
  expect([host.count("bind"), objects.actorCount]).toEqual([1, 0]);
});

describe("a process's end", () => {
  test.each([
    [{}, "with exit code 3", "has exited with exit code 3."],
    [{}, undefined, "has exited without a word: it was killed, or failed fast."],
    [{ resources: undefined }, undefined, "has exited."],
  ])("is told with its reason (%o, %s)", async (target, how, text) => {
    const { announce, emit, exit, drawn, texts } = await listsRig({ launching: true });
    announce(1, "Shop", target);
    if (how) emit("target1", "exiting", { how });
    exit(1);
    expect(drawn.shell.current?.endingText).toBe(text);
    expect(texts()).toEqual("resources" in target ? [] : [`Shop (1) ${text}`]);
  });

  test.each([
    [false, 2, ["other", "new"]],
    [true, 2, ["old", "other", "new", "ended"]],
    [false, 1, ["old", "other", "new", "ended"]],
  ])("and a start under its name are a restart (preserve: %s, pid: %i)", async (preserve, pid, rows) => {
    const { announce, exit, send, built, drawn, texts, stored } = await start("console");
    announce(7, "Other");
    await built.console.controls.setPreserve(preserve);
    await send(1, [log("old")]);
    await send(7, [log("other")]);
    exit(1);
    announce(pid, "Shop", { actor: "again", resources: "resources9" });
    await send(9, [log("new")]);

    expect(drawn.shell.current).toMatchObject({ target: { actor: "again" }, activeTab: "console" });
    expect(drawn.shell.toolboxes.map(({ target }) => target.pid)).toEqual([7, pid]);
    expect(texts().map((text) => (text.includes("exited") ? "ended" : text))).toEqual(rows);
    expect(JSON.parse(stored.lists)).toEqual({ version: 1, preserve });
  });
});

test.each([
  ["status:pending", ["/hung"]],
  ["slower:500ms", ["/slow"]],
  ["status:error", ["/broken", "/refused"]],
])("the quick filter %s keeps %j", async (filter, urls) => {
  const rig = await listsRig();
  rig.announce(1);
  rig.shell.showTarget("target1");
  rig.shell.selectTab("network");
  await rig.send(1, [
    request({ url: "/missing", status: 404 }),
    request({ url: "/hung", pending: true }),
    request({ url: "/slow", status: 200, duration: 500_001 }),
    request({ url: "/broken", status: 503 }),
    request({ url: "/refused", failure: "refused" }),
  ]);
  const { list } = rig.built.network.controls;
  list.setFilter(filter);
  expect([list.shown.map(({ record }) => record.request?.url), list.pendingCount]).toEqual([urls, 1]);
});
