import { expect, test } from "vitest";
import { Snippets } from "../src/panels/console/snippets";
import { isUnfinished } from "../src/toolbox/evaluation";
import { FakePreferences } from "./fakes/fake-preferences";

test.each(["if (x) {", "f(1,", "list.Select(x =>", "a &&", "var x =", "orders."])("%s is unfinished", (code) => {
  expect(isUnfinished(code)).toBe(true);
});

test.each(["f(1)", '"("', "'{'", "x // (", '@"a""("', "i++", "f())"])("%s is submitted", (code) => {
  expect(isUnfinished(code)).toBe(false);
});

test("a snippet replaces one of its name, and a newer file is never overwritten", async () => {
  const preferences = new FakePreferences();
  const snippets = new Snippets(preferences);
  for (const [name, code] of [["a", "1"], ["b", "2"], ["a", "3"], ["b"]]) await snippets.set(name, code);
  expect(await snippets.list()).toEqual([{ name: "a", code: "3" }]);

  await preferences.write("snippets", '{ "version": 2 }');
  await expect(snippets.set("c", "4")).rejects.toThrow("newer Inspector");
  expect(await preferences.read("snippets")).toBe('{ "version": 2 }');
});
