import { expect, test, vi } from "vitest";
import { Poller } from "../src/platform/poller";
import { settle } from "./fakes/fake-host";

const taking = (ms: number) => vi.fn(() => new Promise<void>((resolve) => setTimeout(resolve, ms)));

test("a slow job runs a fifth of the time", async () => {
  const job = taking(2000);
  new Poller(job, 1000).set(true);
  await settle(29_000);
  expect(job).toHaveBeenCalledTimes(3);
});

test("switching it off and on during a run starts no second one", async () => {
  const job = taking(100);
  const poller = new Poller(job, 1000);
  for (const on of [true, false, true]) poller.set(on);
  await settle(1500);
  expect(job).toHaveBeenCalledTimes(2);
});
