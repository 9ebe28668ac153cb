import { expect, test } from "vitest";
import type { Line } from "../src/lists/lines";
import { spanTree } from "../src/panels/traces/span-tree";
import type { Resource } from "../src/protocol/specs.generated";
import { rowOf } from "../src/recording/list-row";
import { settle } from "./fakes/fake-host";
import { listsRig, record } from "./fakes/lists-rig";

/** Its name is its id too. */
const span = (traceId: string, name: string, parentId: string | undefined, time: number, entry: object = {}) =>
  record("span", {
    traceId,
    spanId: name,
    time,
    span: { name, parentId, source: "Shop", kind: "internal", duration: 5, ...entry },
  });

async function tracesRig() {
  const rig = await listsRig();
  rig.announce(1);
  rig.announce(2, "Bank");
  await settle();
  rig.shell.showTarget("target1");
  rig.shell.selectTab("traces");
  await settle();
  return { ...rig, open: (index: number, open = true) => rig.built.traces.setOpen(rig.lines()[index] as Line, open) };
}

test("spans that come child first, from two processes, become one tree at its root's time", async () => {
  const { send, texts, open } = await tracesRig();
  await send(2, [span("a", "charge", "call", 30)]);
  await send(1, [span("b", "other", undefined, 20)]);
  expect(texts()).toEqual(["other", "charge"]);

  open(1);
  await send(1, [span("a", "call", "order", 15), span("a", "ship", "order", 40), span("a", "order", undefined, 10)]);
  expect(texts()).toEqual(["order", " order", "  call", "   charge", "  ship", "other"]);
  open(2, false);
  expect(texts()).toEqual(["order", " order", "  call", "  ship", "other"]);
});

test("a filter keeps whole traces, and a trace leaves when its pending span has ended", async () => {
  const { send, texts, built } = await tracesRig();
  const slow = span("a", "slow", "order", 11, { pending: true });
  await send(1, [span("a", "order", undefined, 10), slow, span("b", "other", undefined, 20)]);
  built.traces.controls.setFilter("status:pending");
  expect(texts()).toEqual(["order", " order", "  slow"]);

  await send(1, [{ ...span("a", "slow", "order", 11), id: slow.id }]);
  expect(texts()).toEqual([]);
  built.traces.controls.setFilter("");
  expect(texts()).toEqual(["order", " order", "  slow", "other"]);
  built.traces.controls.clear();
  expect(texts()).toEqual([]);
});

test("a cycle of parents and a very long chain lose no span", () => {
  const rows = (spans: Resource[]) => spans.map((one) => rowOf(one, undefined, []));
  const cycle = rows([span("a", "x", "y", 1), span("a", "y", "x", 2), span("a", "self", "self", 3)]);
  expect(spanTree(cycle, () => false).map(({ depth }) => depth)).toEqual([0, 1, 0]);
  const chain = rows(Array.from({ length: 30_000 }, (_, at) => span("a", `${at}`, `${at - 1}`, at)));
  expect(spanTree(chain, () => false).at(-1)?.depth).toBe(29_999);
});

test("a collector gets each ended span once, by process and in pieces, until it is stopped", async () => {
  const { send, host, built } = await tracesRig();
  const sent: string[] = [];
  const { serve } = host;
  host.serve = (actor, name, args) => {
    if (actor !== "exports") return serve(actor, name, args);
    if (name === "send") sent.push(`${args.name} ${(args as unknown as { spans: unknown[] }).spans.length}`);
    return { start: "http://collector.test", send: { sent: 0, lost: 0, waiting: 0 } }[name];
  };
  const slow = span("a", "slow", undefined, 1, { pending: true });
  await send(1, [slow, ...Array.from({ length: 600 }, (_, at) => span("b", `${at}`, undefined, at + 2))]);
  await send(2, [span("c", "charge", undefined, 1000)]);
  await built.traces.startSending("http://collector.test", "");
  await settle(1000);
  expect(sent).toEqual(["Shop 500", "Shop 100", "Bank 1"]);

  await send(1, [{ ...span("a", "slow", undefined, 1), id: slow.id }]);
  await settle(1000);
  await built.traces.stopSending();
  await send(1, [span("d", "late", undefined, 2000)]);
  await settle(1000);
  expect(sent.slice(3)).toEqual(["Shop 1"]);
});
