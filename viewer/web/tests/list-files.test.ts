import { beforeEach, expect, test } from "vitest";
import { mostFileBytes } from "../src/recording/files/export-format";
import { readList } from "../src/recording/files/read-list";
import { settle } from "./fakes/fake-host";
import { chain, listsRig, log, record, request } from "./fakes/lists-rig";
import { seeded } from "./fakes/seeded";

let exported: string;

beforeEach(async () => {
  const { announce, shell, send, built, platform } = await listsRig({ launching: true });
  announce(1);
  shell.selectTab("console");
  const values = [
    {
      name: "order",
      opens: true,
      value: { kind: "object", type: "Order", parts: [{ name: "Id", value: { kind: "number", text: "7" } }] },
    },
  ] as const;
  const errors = [{ type: "Oops", message: "é \ud800", stack: 1 }];
  await send(
    1,
    [log("paid", {}, { values, errors, stack: 0 }), record("log", { dropped: 3 }), log("other")],
    [chain(4), chain(5)],
  );
  built.console.controls.setFilter("paid");
  await built.console.controls.exports()[0].run();
  exported = (await platform.saved?.text()) ?? "";
});

async function opened(content: BlobPart) {
  const rig = await listsRig();
  rig.platform.chosen = new File([content], "x.json");
  await rig.shell.openFile();
  await settle(100);
  return rig;
}

test("the filtered rows open again with no process, with their values, frames and losses", async () => {
  const { built, lines, texts, drawn, host, platform } = await opened(exported);
  built.console.lines.setOpen(lines()[0], true);
  expect(texts()).toEqual(["paid", " order: Order { Id = 7 }", " Oops: é \ud800", " stack", " stack", " ILogger"]);
  expect(lines().flatMap((line) => (line.kind === "stack" ? line.stack.frames?.[0].source?.line : []))).toEqual([5, 4]);
  expect(lines()[1].expanded).toBeUndefined();
  expect(drawn.shell.current).toMatchObject({ ending: "file", tabs: [{ id: "console", count: 1 }] });
  expect([built.console.controls.list.dropped, host.count("map"), host.count("updateSession")]).toEqual([3, 0, 1]);

  await built.console.controls.exports()[0].run();
  expect(JSON.parse((await platform.saved?.text()) ?? "")).toEqual({ ...JSON.parse(exported), filter: undefined });
});

test("a byte order mark, UTF-16 and other line ends change nothing", async () => {
  const wide = Buffer.from(`\ufeff${exported}`, "utf16le");
  for (const content of [`\ufeff${exported}`, exported.replaceAll("\n", "\r\n"), wide, Buffer.from(wide).swap16()])
    expect(await readList(new Blob([content]))).toEqual(await readList(new Blob([exported])));
});

test.each<[string, (text: string) => BlobPart]>([
  ["is empty", () => ""],
  ["is cut short", (text) => text.slice(0, -20)],
  ["is not JSON", () => "a,b"],
  ["is not a list", () => "null"],
  ["looks like a HAR file", () => '{"log":{"entries":[]}}'],
  ["is not text", () => new Uint8Array([0x89, 0x50, 0xff, 0x00])],
  ["comes from a newer Inspector", (text) => text.replace('"version":1', '"version":2')],
  ["is damaged at rows.0.log.message", (text) => text.replace('"message":"paid"', '"message":5')],
  ["is damaged at rows.0.time", (text) => text.replace(/"time":\d+/, '"time":9e15')],
  ["names a stack", (text) => text.replace('"stack":0', '"stack":9')],
  [
    "nested less deeply",
    (text) =>
      text.replace(
        '{"kind":"number","text":"7"}',
        `${'{"kind":"list","parts":[{"value":'.repeat(3000)}{"kind":"null"}${"}]}".repeat(3000)}`,
      ),
  ],
  ["has more than 120,000 rows", (text) => text.replace('"rows":[', `"rows":[${"0,".repeat(120_000)}`)],
])("a file is refused with: %s", async (cause, change) => {
  const { drawn } = await opened(change(exported));
  expect(drawn.shell.screen).toBe("picker");
  expect(drawn.shell.failure).toMatch(new RegExp(`^Could not open x.json. It.*${cause}`));
});

test("an oversized file is refused unread", async () => {
  await expect(readList({ size: mostFileBytes + 1 } as Blob)).rejects.toThrow("larger than 256 MB");
});

test("a file with any one value replaced either opens and shows, or is refused with a cause", async () => {
  const next = seeded(3);
  const places = [...exported.matchAll(/(?<=":)("[^"]*"|\d+|true)/g)];
  for (let round = 0; round < 150; round++) {
    const { index, 0: old } = places[next(places.length)];
    const value = ["null", "-1", "1.5", '"__proto__"', "[]", "{}", "1e999"][next(7)];
    const { drawn, built, lines, texts } = await opened(
      exported.slice(0, index) + value + exported.slice(index + old.length),
    );
    if (drawn.shell.failure) expect(drawn.shell.failure).toMatch(/^Could not open x.json. It /);
    else {
      built.console.lines.setOpen(lines()[0], true);
      expect(texts().length).toBeGreaterThan(1);
    }
  }
});

test("no export has a secret, though it is revealed", async () => {
  const { announce, shell, send, built, platform, lines } = await listsRig({ launching: true });
  announce(1);
  shell.selectTab("network");
  const headers = [{ name: "Cookie", value: "masked", secret: "hunter2" }];
  await send(1, [request({ secretUrl: "http://hunter2/", requestHeaders: headers, responseHeaders: headers })]);
  built.network.lines.select(lines()[0]);
  built.network.setRevealed(built.network.controls.list.rows[0]);
  expect(built.network.exports()).toHaveLength(2);
  for (const { run } of built.network.exports()) {
    await run();
    expect(await platform.saved?.text()).toContain("masked");
    expect(await platform.saved?.text()).not.toContain("hunter2");
  }
});
