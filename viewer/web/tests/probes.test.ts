import { describe, expect, test } from "vitest";
import { barsOf } from "../src/panels/probes/histogram-view";
import { patternOf } from "../src/probes/probe-names";
import { RequestError } from "../src/protocol/request-error";
import type { Frame, HeldThread, ProbeStatus, SessionChange } from "../src/protocol/specs.generated";
import { readList } from "../src/recording/files/read-list";
import { writeList } from "../src/recording/files/write-list";
import { settle } from "./fakes/fake-host";
import { chain, listsRig, record } from "./fakes/lists-rig";

const key = "Shop.Cart.Add";
const watch = { kind: "watch", method: key } as const;
const counts = { calls: 0, hits: 0, threw: 0, dropped: 0, undecided: 0, total: 0, longest: 0 };
const status = (rest: Partial<ProbeStatus>): ProbeStatus => ({
  key,
  state: "armed",
  methods: 1,
  notes: [],
  histogram: [],
  ...counts,
  ...rest,
});

async function probesRig(...pids: number[]) {
  const reports: Record<string, ProbeStatus[]> = {};
  const rig = await listsRig({}, (actor, name, args: { changes: SessionChange[] }) => {
    if (name === "updateSession" && args.changes.some(({ items }) => items?.[0]?.probe?.when === "too long"))
      throw new RequestError("limit", "It is too long.");
    if (name === "getProbes") return actor.replace("target", "probes");
    return name === "report" ? { probes: reports[actor] ?? [], holds: [] } : undefined;
  });
  for (const pid of pids) rig.announce(pid, `App${pid}`, { capabilities: ["probes"] });
  rig.shell.showTarget(`target${pids[0]}`);
  const { recording } = rig.built.exceptions.context;
  const asked = () => rig.host.received.filter(({ name }) => name === "report").length;
  return { ...rig, reports, recording, probes: recording.probes, asked };
}

describe("the page's probes", () => {
  test("are sent after the wish for hits, once each, and taken back when refused", async () => {
    const { probes, sessionChanges } = await probesRig(1);
    const before = sessionChanges().length;
    await probes.put(watch);
    await probes.put(watch);
    await probes.put({ ...watch, when: "count > 1" });
    await expect(probes.put({ ...watch, when: "too long" }, key)).rejects.toThrow("too long");

    expect([...probes.items]).toEqual([
      [key, watch],
      [`${key} #2`, { ...watch, when: "count > 1" }],
    ]);
    expect(sessionChanges().slice(before, -1)).toMatchObject([
      { list: "resources", items: [{ key: "hit" }] },
      { list: "probes", items: [{ key }] },
      { list: "probes", items: [{ key: `${key} #2` }] },
    ]);
  });

  test("sum their totals over processes, ended ones too, and name those that differ", async () => {
    const { probes, reports, exit } = await probesRig(1, 2, 3);
    reports.probes1 = [status({ calls: 2, longest: 9, histogram: [1, 1] })];
    reports.probes2 = [status({ calls: 3, longest: 4, histogram: [0, 1, 2] })];
    reports.probes3 = [status({ state: "waiting", problem: "Nothing matches." })];
    await probes.put(watch);
    await settle(100);
    const summed = { calls: 5, longest: 9, histogram: [1, 2, 2] };
    expect(probes.summaries).toMatchObject([{ ...summed, state: "armed", problems: ["App3 (3): Nothing matches."] }]);

    exit(1);
    exit(2);
    expect(probes.summaries).toMatchObject([{ ...summed, state: "waiting", problems: ["Nothing matches."] }]);
  });

  test("ask a process nothing while none is on, and an older agent never", async () => {
    const { probes, asked, announce, host } = await probesRig(1);
    announce(2, "Old");
    await settle(3000);
    expect(asked()).toBe(0);

    await probes.put(watch);
    await settle(3000);
    expect(asked()).toBeGreaterThan(2);
    await probes.setEnabled([key], false);
    await settle(100);
    const last = asked();
    await settle(3000);
    expect(asked()).toBe(last);
    expect(host.received.filter(({ actor }) => actor === "target2")).toEqual([]);
  });

  test("show a held thread until its process ends", async () => {
    const { probes, emit, exit, drawn } = await probesRig(1);
    await probes.put({ kind: "pause", file: "/src/Cart.cs", line: 4 });
    await settle(100);
    const hold: HeldThread = { id: 7, probe: "Cart.cs:4", thread: 3, stack: chain(4), until: 1 };
    emit("probes1", "holds", { holds: [hold] });
    await settle(10);
    expect(drawn.shell.holds).toMatchObject([{ id: 7, frames: [{ source: { line: 4 } }] }]);
    exit(1);
    expect(drawn.shell.holds).toEqual([]);
  });
});

describe("hits", () => {
  const hit = (entry: object, rest = {}) =>
    record("hit", { hit: { probe: key, method: "Cart.Add", place: 1, ...entry }, ...rest });
  const hits = [
    hit({ duration: 900 }, { thread: 1, values: [{ name: "item", value: { kind: "string", text: "tea" } }] }),
    hit({ duration: 60_000 }, { thread: 12, errors: [{ type: "TimeoutException", message: "late" }] }),
    hit({ probe: "Cart.cs:4", message: "passing" }),
    hit({ probe: "Cart.cs:41", hold: 3 }),
  ];

  test.each([
    ["tea", [0]],
    ["passing", [2]],
    ["probe:Cart.cs:4", [2]],
    ["slower:50", [1]],
    ["slower:800us", [0, 1]],
    ["slower:soon", []],
    ["outcome:threw", [1]],
    ["-outcome:held type:timeout", [1]],
    ["thread:1", [0]],
  ])("are filtered by %s", async (filter, expected) => {
    const { recording, send } = await probesRig(1);
    await send(1, hits, [chain(1), chain(2)]);
    recording.lists.hit.setFilter(filter);
    expect(recording.lists.hit.shown.map((row) => hits.findIndex(({ id }) => id === row.record.id))).toEqual(expected);
  });

  test("keep their places in a file, which is refused if one is missing", async () => {
    const { recording, send } = await probesRig(1);
    await send(1, hits, [chain(1), chain(2)]);
    const file = await writeList(recording.lists.hit, false, recording.stacks);
    const { rows, stacks } = await readList(file);
    expect(rows.map(({ hit }) => stacks[hit?.place ?? -1]?.frames[0]?.name)).toEqual(Array(4).fill("Shop.M2()"));

    const damaged = (await file.text()).replace('"place":0', '"place":5');
    await expect(readList(new Blob([damaged]))).rejects.toThrow("a stack that the file does not have");
  });
});

test.each([
  ["Shop.Repo<T>.Get(int)", "Shop.Repo.Get", "Shop.Repo.Get"],
  ["Shop.Cart.Add(in Money)", "Shop.Cart.Add", "Shop.Cart.Add"],
  ["Shop.Cart.Add((int, int), in Money)", "Shop.Cart.Add", "Shop.Cart.Add"],
  ["new Shop.Cart(int)", "Shop.Cart.Cart", "Shop.Cart.Cart"],
  ["lambda(int) in Shop.Cart.Add", "Shop.Cart.Add", "Shop.Cart.Add.lambda"],
  ["lambda(int) in static Shop.Cart", "Shop.Cart.Cart", "Shop.Cart..cctor.lambda"],
  ["Weigh<T>(T) in Shop.Cart.Add", "Shop.Cart.Add", "Shop.Cart.Weigh"],
  ["lambda_method1", undefined, undefined],
])("the frame %s is watched by its name", (name, member, pattern) => {
  const frame: Frame = { name, member, owner: "app", code: { module: "m", token: 0x06000001 } };
  expect(patternOf(frame)).toBe(pattern);
});

test("a histogram's bars have the bounds of the agent's", () => {
  expect(barsOf([0, 0])).toEqual([]);
  expect(barsOf([2, 0, 0, 5]).filter(({ count }) => count)).toEqual([
    { count: 2, from: 0, to: 1 },
    { count: 5, from: 4, to: 8 },
  ]);
});
