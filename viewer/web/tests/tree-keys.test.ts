import { expect, test } from "vitest";
import { listOf } from "../src/widgets/item-list";
import { findTyped, moveFor, type TreeItem } from "../src/widgets/tree-keys";

const item = (label: string, level: number, expanded?: boolean): TreeItem => ({
  id: label,
  label,
  level,
  expanded,
  position: 1,
  siblings: 1,
});
const items = listOf([
  item("shop", 1, true),
  item("orders", 2, false),
  item("_stock", 2),
  item("users", 2, false),
  item("stats", 1, false),
]);

test.each([
  ["ArrowDown", -1, { select: 0 }],
  ["ArrowDown", 4, { select: 4 }],
  ["ArrowUp", 0, { select: 0 }],
  ["PageDown", 0, { select: 3 }],
  ["End", 0, { select: 4 }],
  ["ArrowRight", 0, { select: 1 }],
  ["ArrowRight", 1, { open: true, indexes: [1] }],
  ["ArrowRight", 2, { select: 2 }],
  ["ArrowLeft", 0, { open: false, indexes: [0] }],
  ["ArrowLeft", 3, { select: 0 }],
  ["ArrowLeft", 4, { select: 4 }],
  ["*", 2, { open: true, indexes: [1, 3] }],
  ["x", 0, undefined],
])("%s on row %i", (key, index, move) => {
  expect(moveFor(key, items, index, 3)).toEqual(move);
});

test("typing finds the next row, wraps around, and stays on a row that still fits", () => {
  expect(findTyped("s", items, 0)).toBe(2);
  expect(findTyped("s", items, 4)).toBe(0);
  expect(findTyped("sto", items, 2)).toBe(2);
  expect(findTyped("z", items, 0)).toBe(-1);
});
