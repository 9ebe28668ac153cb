import { expect, test } from "vitest";
import { Pins } from "../src/panels/objects/pins";
import { FakePlatform } from "./fakes/fake-platform";

const key = "inspector.pins";

test("pins are stored by app, and tabs do not undo each other", () => {
  const { storage, stored } = new FakePlatform();
  const [one, two, other] = [new Pins(storage, "Shop"), new Pins(storage, "Shop"), new Pins(storage, "__proto__")];
  other.set("c", true);
  one.set("a", true);
  two.set("b", true);
  expect(JSON.parse(stored.get(key) ?? "")).toEqual({
    version: 1,
    apps: [
      { name: "__proto__", paths: ["c"] },
      { name: "Shop", paths: ["a", "b"] },
    ],
  });
});

test.each([
  ['{"version":2,"apps":[]}', "newer"],
  ['{"version":1,"apps":[{"name":"Shop","paths":[1]}]}', "cannot be read"],
  ['{"version":1}', "cannot be read"],
  ["null", "cannot be read"],
  ["{", "cannot be read"],
])("%s is not overwritten", (text, reason) => {
  const { storage, stored } = new FakePlatform();
  stored.set(key, text);
  const pins = new Pins(storage, "Shop");
  expect(pins.set("a", true)).toContain(reason);
  expect(pins.paths).toEqual(["a"]);
  expect(stored.get(key)).toBe(text);
});

test("a full storage is reported", () => {
  const setItem = () => {
    throw new Error("Quota exceeded");
  };
  expect(new Pins({ getItem: () => null, setItem }, "Shop").set("a", true)).toContain("full");
});
