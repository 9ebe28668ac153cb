import { expect, test } from "vitest";
import type { Grip } from "../src/protocol/specs.generated";
import { hexDump, hexOf } from "../src/values/hex";
import { changedTokens, preview, previewLines, previewText, unsaidType } from "../src/values/preview";
import { visible, visibleLines } from "../src/values/text";

const number = (text: string, type = "int"): Grip => ({ kind: "number", type, text });
const string = (text: string): Grip => ({ kind: "string", type: "string", text });
const lines: Grip = { kind: "list", type: "List<Line>", count: 3, more: true };
const order: Grip = {
  kind: "object",
  type: "Order",
  parts: [
    { name: "Id", value: number("7") },
    { name: "Lines", value: lines },
  ],
};

test.each<[string, Grip]>([
  ["Order { Id = 7, Lines = List<Line>(3) […] }", order],
  ["Order {…}", { kind: "object", type: "Order", more: true }],
  ["Task<int> Running", { kind: "object", type: "Task<int>", text: "Running" }],
  ["Proxy1 proxy of IShop", { kind: "object", type: "Proxy1", proxyOf: "IShop" }],
  ["Later {…}", { kind: "fromTheFuture" as never, type: "Later", more: true }],
  ['(1, "a")', { kind: "tuple", parts: [{ value: number("1") }, { value: string("a") }] }],
  ["Stack(10,000+) […]", { kind: "list", type: "Stack", count: 10_000, atLeast: true, more: true }],
  ["int[,](2×3) […]", { kind: "list", type: "int[,]", text: "2×3", count: 6, more: true }],
  ["List<int>(0)", { kind: "list", type: "List<int>", count: 0 }],
  [
    'Map(2) { ["a"] = 1, … }',
    { kind: "map", type: "Map", count: 2, more: true, parts: [{ key: string("a"), value: number("1") }] },
  ],
  ["byte[](40) 00 ff …", { kind: "bytes", type: "byte[]", count: 40, text: "00 ff", more: true }],
  ["IOException: No\\ndisk", { kind: "exception", type: "IOException", text: "No\ndisk" }],
  ["Node cycle", { kind: "cycle", type: "Node" }],
  ["<a ref struct>", { kind: "unreadable", text: "a ref struct" }],
  ["Color Red", { kind: "enum", type: "Color", text: "Red" }],
  ["'\\''", { kind: "char", text: "'" }],
  ['"a\\"\\\\\\u001b"', string('a"\\\u001b')],
  ['StringBuilder "a"', { kind: "string", type: "StringBuilder", text: "a" }],
  ['20,000 chars "ab"…', { ...string("ab"), count: 20_000, more: true }],
  [`401 chars "${"a".repeat(399)}"…`, string(`${"a".repeat(399)}😀`)],
])("draws %s", (expected, grip) => {
  expect(previewText(grip)).toBe(expected);
});

test("a change is found by its place in the value, not in the line", () => {
  const holding = (queue: Grip): Grip => ({
    ...order,
    parts: [{ name: "Queue", value: queue }, ...(order.parts ?? [])],
  });
  const before = holding({ kind: "list", type: "Queue", count: 0 });
  const now = holding({ kind: "list", type: "Queue", count: 1, parts: [{ value: number("7") }] });
  expect([...changedTokens(preview(now), preview(before))].map(({ text }) => text)).toEqual(["1", "7"]);
});

test("a value can be drawn with a line for each part", () => {
  const drawn = previewLines({ ...order, more: true }).map((line) => line.map(({ text }) => text).join(""));
  expect(drawn).toEqual(["Order", "Id = 7", "Lines = List<Line>(3) […]", "…"]);
});

test("a type is added only where the line leaves it open", () => {
  const grips: Grip[] = [number("3", "short"), { kind: "null", type: "int?" }, number("3"), string("a"), order];
  expect(grips.map(unsaidType)).toEqual(["short", "int?", undefined, undefined, undefined]);
});

test("what is invisible or reorders text is spelled out", () => {
  expect(visible("é😀\u202e\u200b\u0085\u2028\ud800\u{e0041}")).toBe(
    "é😀\\u202e\\u200b\\u0085\\u2028\\ud800\\U000e0041",
  );
  expect(visibleLines("a\r\n\tb\rc\0")).toBe("a\r\n\tb\\rc\\0");
});

test("integers are given in hex at their type's width", () => {
  expect(hexOf(number("-1", "short?"))).toBe("0xFFFF");
  expect(hexOf(number("9223372036854775807", "long"))).toBe("0x7FFFFFFFFFFFFFFF");
  expect(hexOf(number("1", "double"))).toBeUndefined();
  expect(hexOf({ kind: "char", text: "é" })).toBe("U+00E9");
});

test("a hex dump lines up its last line", () => {
  expect(hexDump(new TextEncoder().encode("Inspector\n")).split("\n")).toEqual([
    "0000  49 6E 73 70 65 63 74 6F  Inspecto",
    "0008  72 0A                    r·",
  ]);
});
