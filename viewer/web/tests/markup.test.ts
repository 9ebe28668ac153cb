import { expect, test } from "vitest";
import { markupText, previewText } from "../src/values/preview";
import { allowedStyles } from "../src/values/styles";
import { listOf } from "../src/widgets/item-list";
import { RowLayout } from "../src/widgets/row-layout";

test.each([
  "color: rgb(1, 2, 3)",
  "font-family: 'Fira Code', monospace",
  "border-top-width: calc(1px + 2px)",
  "position: relative",
  "background: linear-gradient(red, light-dark(#fff, #000))",
  "background-image: url(data:image/png;base64,AA+/==)",
  'background: url("data:image/svg+xml,%3Csvg/%3E") no-repeat',
])("the style %s is kept", (css) => {
  expect(allowedStyles(`top: 0; ${css};`).map((kept) => kept.join(": "))).toEqual([css]);
});

test.each([
  "position: fixed",
  "POSITION: absolute",
  "position: var(--anything)",
  "z-index: 9",
  "content: 'x'",
  "cursor: url(data:image/png;base64,AA), auto",
  "--surface: red",
  "background: url(/leak)",
  "background: URL( //host.test/leak )",
  "background: u\\72l(/leak)",
  "background: image-set('/leak' 1x)",
  "background: -webkit-image-set('/leak' 1x)",
  "background: url(data:text/html,x)",
  "background: url(data:image/png;base64,AA), url(/leak)",
  "background: url/**/(/leak)",
  "color: red !important",
  "color: red } body { color: red",
  "color",
])("the style %s is dropped", (css) => expect(allowedStyles(css)).toEqual([]));

test("a header or a display stands after the type, as text", () => {
  const header = [
    { tag: "div" },
    { tag: "text", depth: 1, text: "a\u202e" },
    { tag: "object", depth: 9, value: { kind: "number", text: "1" } },
  ] as const;
  expect(markupText(header)).toBe("a\u202e1");
  expect(previewText({ kind: "object", type: "Note", display: { header } })).toBe("Note a\\u202e1");
  expect(previewText({ kind: "list", type: "Bag", count: 2, display: { text: "full" } })).toBe("Bag(2) { full }");
});

test("rows lie below a tall one by its height, and each offset finds its row", () => {
  const items = ["a", "b", "c", "d"].map((id) => ({
    id,
    isTall: id === "b",
    level: 1,
    position: 1,
    siblings: 4,
    label: id,
  }));
  const layout = new RowLayout(listOf(items), new Map([["b", 100]]));
  expect([0, 1, 2, 3, 4].map((index) => layout.topOf(index))).toEqual([0, 22, 122, 144, 166]);
  expect([21, 22, 121, 122, 144].map((offset) => layout.indexAt(offset))).toEqual([0, 1, 1, 2, 3]);
});
