import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { BundledFiles, resolvePath } from "../src/extensions/api/bundled-files";
import { PageApi } from "../src/extensions/api/page-api";
import { pageLimits, type ToPage } from "../src/extensions/api/wire";
import { PageBridge } from "../src/extensions/page-bridge";
import { matchesType } from "../src/panels/objects/sidebars/type-patterns";
import { settle } from "./fakes/fake-host";
import { listsRig, log, request } from "./fakes/lists-rig";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

/** A page's API, joined to its bridge, on the first of two processes. */
async function pageRig(permissions: Inspector.Permission[], readOnly = false) {
  const rig = await listsRig({}, (_, name) => {
    if (name === "getExtensions") return "channels";
    if (_ === "channels" && name === "list") return [{ name: "acme", panels: [] }];
    return name === "evaluate" ? { ending: "value", value: { kind: "number", text: "7" } } : undefined;
  });
  rig.announce(1, "Shop", { capabilities: ["extensions"], readOnly });
  rig.announce(2, "Other");
  rig.shell.showTarget("target1");
  await settle();

  const link = {
    held: undefined as ToPage[] | undefined,
    hung: false,
    faults: [] as unknown[],
    shown: [] as unknown[],
  };
  const page: PageApi = new PageApi(
    (message) => queueMicrotask(() => bridge.receive(message)),
    (error) => link.faults.push(error),
  );
  const { context } = rig.built.exceptions;
  const manifest = { id: "acme", name: "Acme", permissions, panels: [], sidebars: [], themes: [] };
  const bridge = new PageBridge(context, manifest, {
    post: (message) => (link.held ? link.held.push(message) : queueMicrotask(() => page.receive(message))),
    fault: (text) => link.faults.push(text),
    setHung: (hung) => Object.assign(link, { hung }),
    showInPane: (content) => link.shown.push(content),
  });
  const wake = async () => {
    for (const message of link.held?.splice(0) ?? []) page.receive(message);
    link.held = undefined;
    await settle();
  };
  const sent = (method: string) => rig.host.received.filter(({ name }) => name === method).map(({ body }) => body);
  return { ...rig, api: page.api, bridge, link, wake, sent };
}

test("a page without permissions reaches nothing", async () => {
  const { api, link, host } = await pageRig([]);
  const before = host.received.length;
  for (const ask of [() => api.evaluate("1"), () => api.execute("1"), () => api.send(1)])
    await expect(ask()).rejects.toMatchObject({ code: "permission" });
  await expect(api.sidebar.showExpression("1")).rejects.toMatchObject({ code: "permission" });
  const heard = vi.fn();
  api.watch("log", heard);
  api.onMessages(heard);
  api.onSelection(heard);
  await api.sidebar.showObject({ a: 1 });
  await settle();

  expect(link.faults).toMatchObject(Array(3).fill({ code: "permission" }));
  expect(link.shown).toEqual([{ kind: "object", json: { a: 1 } }]);
  expect(heard).not.toHaveBeenCalled();
  expect(host.received).toHaveLength(before);
});

test("only execute runs unguarded, whatever a page puts in its request, and never while read-only", async () => {
  const { api, bridge, sent } = await pageRig(["evaluate", "execute"]);
  expect(await api.evaluate("a", { n: 1 })).toBe(7);
  await api.execute("b");
  for (const junk of [null, 1, { id: 9 }, { id: 9, method: "evaluate", text: "{" }]) bridge.receive(junk);
  bridge.receive({ id: 9, method: "evaluate", text: '{ "code": "c", "peeks": false }' });
  await settle();
  expect(sent("evaluate")).toMatchObject([
    { submission: { code: "a", arguments: '{"n":1}', peeks: true } },
    { submission: { code: "b", peeks: false } },
    { submission: { code: "c", peeks: true } },
  ]);
  expect(sent("release")).toHaveLength(3);

  const readOnly = await pageRig(["execute", "messages"], true);
  await expect(readOnly.api.execute("b")).rejects.toMatchObject({ code: "refused" });
  await expect(readOnly.api.send(1)).rejects.toMatchObject({ code: "refused" });
});

test("requests past the limits are refused", async () => {
  const { api } = await pageRig(["evaluate"]);
  const all = await Promise.allSettled(Array.from({ length: 70 }, () => api.evaluate("1")));
  expect(all.filter(({ status }) => status === "fulfilled")).toHaveLength(pageLimits.openRequests);
  await expect(api.evaluate(" ".repeat(pageLimits.textChars))).rejects.toMatchObject({ code: "limit" });
});

test("records come from the page's own process, earlier ones first, with credentials masked", async () => {
  const { api, send } = await pageRig(["resources"]);
  await send(1, [request({ url: "http://shop.test/?key=***", secretUrl: "http://shop.test/?key=real" })]);
  const records: Inspector.Records["request"][] = [];
  const stop = api.watch("request", (batch) => records.push(...batch));
  await send(2, [request({ url: "other" })]);
  await send(1, [log("no request"), request({ url: "later" })]);
  stop();
  await send(1, [request({ url: "too late" })]);

  expect(records.map((record) => record.request.url)).toEqual(["http://shop.test/?key=***", "later"]);
  expect(JSON.stringify(records)).not.toContain("real");
});

test("a page that falls silent is called hung, and hears how much it has missed", async () => {
  const { api, bridge, link, send, wake } = await pageRig(["resources"]);
  const heard = { records: 0, dropped: 0 };
  api.watch("log", (records, dropped) => {
    heard.records += records.length;
    heard.dropped += dropped;
  });
  bridge.setShown(true);
  await settle();
  link.held = [];
  for (let i = 0; i < pageLimits.unreadBatches + 20; i++) await send(1, [log("a")]);
  expect(link.hung).toBe(true);

  await wake();
  expect(link.hung).toBe(false);
  expect(heard).toEqual({ records: pageLimits.unreadBatches, dropped: 20 });
});

test("messages travel in batches, in order, on the extension's own channel", async () => {
  const { api, bridge, emit, sent } = await pageRig(["messages"]);
  const heard = vi.fn();
  api.onMessages(heard);
  const long = "x".repeat(pageLimits.textChars - 2);
  await Promise.all([api.send("a\nb"), api.send({ n: 2 }), api.send(long)]);
  expect(sent("send")).toEqual([
    { extension: "acme", messages: ['"a\\nb"', '{"n":2}'] },
    { extension: "acme", messages: [`"${long}"`] },
  ]);

  emit("channels", "messages", { extension: "other", messages: ["1"], dropped: 0 });
  emit("channels", "messages", { extension: "acme", messages: ["[1]", "no json"], dropped: 3 });
  await settle();
  expect(heard.mock.calls).toEqual([[[[1], "no json"], 3]]);

  bridge.end();
  await expect(api.send(1)).rejects.toMatchObject({ code: "unreachable" });
  await settle();
  expect(sent("closeChannel")).toHaveLength(1);
});

test.each([
  ["List<*>", "List<Order>", true],
  ["List<*>", "SortedList<int>", false],
  ["*Order*", "List<Order>", true],
  ["Order", "OrderLine", false],
  ["a*a", "a", false],
  ["*", undefined, false],
])("the pattern %s and the type %s: %s", (pattern, type, fits) => {
  expect(matchesType([pattern], type)).toBe(fits);
});

test("a style sheet's references lead to the extension's own files, and to nothing above them", async () => {
  const file = (path: string, type: string, text: string) => ({ path, type, base64: btoa(text) });
  const files = new BundledFiles([file("a b.png", "image/png", ""), file("css/a.css", "text/css", '@import "a.css";')]);
  const css = files.css(`@import 'a.css'; a { b: url( "../a b.png?v=1" ), url(/a%20b.png), url(no.png) }`, "css/b.css");
  expect(css.replace(/blob:[^"]+/g, "B")).toBe(`@import "B"; a { b: url( "B" ), url("B"), url(no.png) }`);
  expect(["../../x", "//h/x", "data:x", "#x", "%"].map((reference) => resolvePath(reference, "a/b.html"))).toEqual([
    "x",
    ...Array(4).fill(undefined),
  ]);
});
