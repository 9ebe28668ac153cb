import { expect, test, vi } from "vitest";
import { settle } from "./fakes/fake-host";
import { Slow } from "./fakes/fake-target";
import { ObjectsRig } from "./fakes/objects-rig";

test("a slow getter fills in after the fields, stays live and open, and leaves no handle", async () => {
  const money = { cents: 5 };
  const rig = await ObjectsRig.show({ order: { id: 7, total: new Slow(() => money) } });
  const before = rig.target.actorCount;
  await rig.open("order");
  await settle();
  await rig.open("total");
  money.cents = 6;
  await rig.nextRefresh();
  expect(rig.lines).toEqual(["order: Thing", "  id: 7", "  total: Thing", "    cents: 6"]);

  await rig.close("order");
  expect(rig.target.actorCount).toBe(before);
});

test("a slow getter that makes a new object each time holds only the last", async () => {
  const rig = await ObjectsRig.show({ order: { total: new Slow(() => ({})) } });
  await rig.open("order");
  await rig.nextRefresh();
  const held = rig.target.actorCount;
  for (let i = 0; i < 3; i++) await rig.nextRefresh();
  expect(rig.host.count("compute")).toBeGreaterThan(3);
  expect(rig.target.actorCount).toBe(held);
});

test("a getter that used up its budget is asked again only by the refresh button", async () => {
  const endless = vi.fn();
  const rig = await ObjectsRig.show({ order: { total: new Slow(endless) } });
  await rig.open("order");
  for (let i = 0; i < 3; i++) await rig.nextRefresh();
  expect(endless).toHaveBeenCalledOnce();

  await rig.presenter.refreshNow();
  await settle();
  expect(endless).toHaveBeenCalledTimes(2);
});
