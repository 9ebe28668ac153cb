import { expect, test } from "vitest";
import { settle } from "./fakes/fake-host";
import { listsRig } from "./fakes/lists-rig";
import { MemoryRig } from "./fakes/memory-rig";

test("the tab comes back after a reload, and so do probes and rules, but disabled", async () => {
  const open = async (rig: Awaited<ReturnType<typeof listsRig>>) => {
    rig.announce(1);
    rig.shell.showTarget("target1");
    await settle(100);
    return rig;
  };
  const before = await open(await listsRig());
  before.shell.selectTab("network");
  const { recording } = before.built.network.context;
  await recording.probes.put({ kind: "watch", method: "Shop.Pay", when: "amount > 5" });
  await recording.rules.add([{ url: "*/pay", status: 503 }]);
  await settle(100);

  const after = await open(await listsRig({}, undefined, before.platform));
  const { probes, rules } = after.built.network.context.recording;
  expect(after.drawn.shell).toMatchObject({ current: { activeTab: "network" }, probes: [], rules: 0 });
  expect([...probes.items.values()]).toEqual([
    { kind: "watch", method: "Shop.Pay", when: "amount > 5", disabled: true },
  ]);
  expect(rules.entries.map(({ rule }) => rule)).toEqual([{ url: "*/pay", status: 503, disabled: true }]);

  await probes.remove([...probes.items.keys()]);
  const last = await open(await listsRig({}, undefined, before.platform));
  expect(last.built.network.context.recording.probes.items.size).toBe(0);
});

test("the newest censuses come back for the same process, and for no other", async () => {
  const before = new MemoryRig();
  for (let taken = 0; taken < 4; taken++) await before.presenter.census.take();

  const { census } = new MemoryRig({}, before.platform).presenter;
  expect(census.table).toEqual(before.presenter.census.table);
  await census.take();
  expect(census.censuses.map(({ number }) => number)).toEqual([2, 3, 4, 5]);
  expect(new MemoryRig({ pid: 2 }, before.platform).presenter.census.censuses).toEqual([]);
});
