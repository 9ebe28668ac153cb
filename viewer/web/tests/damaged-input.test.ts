import { expect, test } from "vitest";
import { Preference } from "../src/commands/preference";
import { Snippets } from "../src/panels/console/snippets";
import { Pins } from "../src/panels/objects/pins";
import { decodePacket, encodePacket } from "../src/protocol/codec";
import { readList } from "../src/recording/files/read-list";
import { ignoreListFormat, ignores } from "../src/sources/ignore-list";
import { settle } from "./fakes/fake-host";
import { FakePreferences } from "./fakes/fake-preferences";
import { listsRig } from "./fakes/lists-rig";
import { seeded } from "./fakes/seeded";

const wrongKinds = [undefined, null, true, -1, "", [], [null], {}];
const oddTexts = ["", "__proto__", "constructor", "\ud800", "%", "://[", "a"];
const oddNumbers = [0, 1, -1, 0.5, 8e15, 1e308];

/** The document once for each value in it and each of the substitutes for that. */
function* damaged(value: unknown, substitutes: (old: unknown) => readonly unknown[]): Generator<unknown> {
  yield* substitutes(value);
  if (typeof value !== "object" || value === null) return;
  for (const [key, inner] of Object.entries(value)) {
    for (const changed of damaged(inner, substitutes))
      yield Object.assign(Array.isArray(value) ? [...value] : { ...value }, { [key]: changed });
  }
}

const body = { size: 2, text: "{}", base64: "e30=", decoded: "gzip" };
const attributes = [{ name: "n", type: "whole", text: "1", items: ["1"] }];
const records = {
  exception: { exception: {}, errors: [{ type: "Oops", message: "bad", stack: 0 }], stack: 0 },
  event: {
    event: { origin: "member", source: "Shop", name: "Paid" },
    values: [{ name: "v", value: { kind: "map", count: 1, parts: [{ value: { kind: "char", text: "c" } }] } }],
  },
  request: {
    request: {
      direction: "outgoing",
      method: "POST",
      url: "http://shop.test/?a=1",
      duration: 5,
      status: 200,
      requestHeaders: [{ name: "Content-Type", value: "application/json" }],
      phases: [{ phase: "dns", start: 0, duration: 1 }],
      requestBody: body,
      responseBody: body,
    },
  },
  span: {
    traceId: "t",
    spanId: "a",
    span: { name: "pay", source: "Shop", kind: "client", parentId: "p", duration: 5, attributes },
  },
};
const panels = { exception: "exceptions", event: "events", request: "network", span: "traces" } as const;

function fileOf(kind: keyof typeof records) {
  const frame = { code: { module: "m", token: 1 }, name: "Pay()", owner: "app" };
  const rows = [{ id: 1, time: 1, process: 0, ...records[kind] }];
  const head = { format: "inspector-list", version: 1, kind, dropped: 0, discarded: 0 };
  return { ...head, processes: [{ pid: 1, name: "Shop" }], stacks: [{ frames: [frame] }], rows };
}

const kinds = Object.keys(records) as (keyof typeof records)[];

test.each(kinds)("a saved %s list with any value of the wrong kind is read, or refused with a cause", async (kind) => {
  let refused = 0;
  for (const file of damaged(fileOf(kind), () => wrongKinds)) {
    await readList(new Blob([JSON.stringify(file) ?? ""])).catch((error) => {
      expect(error.message).toMatch(/^It (is|has) /);
      refused++;
    });
  }
  expect(refused).toBeGreaterThan(100);
});

test.each(kinds)("a saved %s list with any odd value shows, and exports what opens again", async (kind) => {
  const odd = (old: unknown) => (typeof old === "string" ? oddTexts : typeof old === "number" ? oddNumbers : []);
  const sound = fileOf(kind);
  let shown = 0;
  for (const row of damaged(sound.rows[0], odd)) {
    const file = new File([JSON.stringify({ ...sound, rows: [row] })], "x.json");
    if (!(await readList(file).catch(() => undefined))) continue;
    const { shell, platform, drawn, built, texts } = await listsRig();
    platform.chosen = file;
    await shell.openFile();
    await settle(100);
    expect([drawn.shell.failure, texts().length > 0], JSON.stringify(row)).toEqual([undefined, true]);

    for (const { run } of kind === "request" ? built.network.exports() : built[panels[kind]].controls.exports()) {
      platform.saved = undefined;
      await run();
      const saved = JSON.parse((await (platform.saved as Blob | undefined)?.text()) ?? "null");
      expect(saved?.log ?? (await readList(new Blob([JSON.stringify(saved)]))), JSON.stringify(row)).toBeDefined();
    }
    shown++;
  }
  expect(shown).toBeGreaterThan(20);
});

const frame = { owner: "app", assembly: "Shop", member: "Shop.Pay" } as const;

test.each<[string, object, (stored: FakePreferences) => Promise<unknown>]>([
  ["snippets", { snippets: [{ name: "a", code: "1" }] }, (stored) => new Snippets(stored).set("b", "2")],
  ["pins", { apps: [{ name: "Shop", paths: ["a"] }] }, (stored) => new Pins(stored, "Shop").set("b", true)],
  [
    "ignore-list",
    { framework: true, packages: true, marked: true, rules: [{ pattern: "Shop.*", ignore: true }] },
    (stored) => new Preference(stored, ignoreListFormat).update((list) => ({ ...list, marked: ignores(list, frame) })),
  ],
])("a damaged %s.json is used, or else refused and left as it is", async (name, content, change) => {
  const sound = JSON.stringify({ version: 1, ...content });
  const texts = [...damaged(JSON.parse(sound), () => wrongKinds)].map((data) => JSON.stringify(data) ?? "?");
  await change(new FakePreferences({ [name]: sound }));
  for (const text of [...texts, sound.slice(0, -1), "[".repeat(200_000)]) {
    const stored = new FakePreferences({ [name]: text });
    const failure = await change(stored).catch((error) => error.message);
    if (failure) expect([failure, stored.texts[name]]).toEqual([`The viewer's ${name}.json cannot be read.`, text]);
    else await change(stored);
  }
});

test("any text survives a packet and a snippet, even half a surrogate pair", async () => {
  const next = seeded(5);
  const units = [0, 0x22, 0x5c, 0x61, 0xe9, 0x2028, 0xd83d, 0xde00, 0xfeff, 0xffff];
  const snippets = new Snippets(new FakePreferences());
  for (let round = 0; round < 300; round++) {
    const length = next(round % 10 === 0 ? 400 : 6);
    const text = String.fromCharCode(...Array.from({ length }, () => units[next(units.length)]));
    const packet = { type: "reply", id: round, name: text, body: { list: [text, { text }] } } as const;
    expect(decodePacket(encodePacket(packet))).toEqual(packet);
    await snippets.set("one", text);
    expect(await snippets.list()).toEqual([{ name: "one", code: text }]);
  }
});
