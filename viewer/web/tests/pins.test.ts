import { expect, test } from "vitest";
import { Pins } from "../src/panels/objects/pins";
import { FakePreferences } from "./fakes/fake-preferences";

test("pins are stored by app, and neither pages nor quick changes undo each other", async () => {
  const preferences = new FakePreferences();
  const [one, two] = [new Pins(preferences, "Shop"), new Pins(preferences, "Shop")];
  await new Pins(preferences, "__proto__").set("z", true);
  await Promise.all([one.set("a", true), one.set("b", true)]);
  await two.set("c", true);
  expect(JSON.parse(await preferences.read("pins"))).toEqual({
    version: 1,
    apps: [
      { name: "__proto__", paths: ["z"] },
      { name: "Shop", paths: ["a", "b", "c"] },
    ],
  });
});

test.each([
  ['{"version":2,"apps":[]}', "newer"],
  ['{"version":1,"apps":[{"name":"Shop","paths":[1]}]}', "cannot be read"],
  ['{"version":1,"apps":[null]}', "cannot be read"],
  ['{"version":1}', "cannot be read"],
  ["null", "cannot be read"],
  ["{", "cannot be read"],
])("%s is not overwritten", async (text, reason) => {
  const preferences = new FakePreferences({ pins: text });
  const pins = new Pins(preferences, "Shop");
  await expect(pins.set("a", true)).rejects.toThrow(reason);
  expect(pins.paths).toEqual(["a"]);
  expect(preferences.texts.pins).toBe(text);
});

test("a save that fails does not stop later ones", async () => {
  const preferences = new FakePreferences({ pins: "{" });
  const pins = new Pins(preferences, "Shop");
  await expect(pins.set("a", true)).rejects.toThrow();
  preferences.texts.pins = "";
  await pins.set("b", true);
  expect(preferences.texts.pins).toContain('"b"');
});
