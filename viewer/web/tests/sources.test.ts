import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { SourceCommands } from "../src/commands/source-commands";
import type { QuickOpen, QuickOpenState } from "../src/panels/sources/quick-open";
import { SourcesPresenter, type SourcesState } from "../src/panels/sources/sources-presenter";
import { Connection } from "../src/protocol/connection";
import { RequestError } from "../src/protocol/request-error";
import type { CodeLocation, Frame, SourceEntry, SourceId, TargetInfo } from "../src/protocol/specs.generated";
import { CodeMap } from "../src/sources/code-map";
import { placeOf } from "../src/sources/frames";
import { ignoreListFormat, ignores, withRule } from "../src/sources/ignore-list";
import { placeText } from "../src/sources/stack-view";
import type { Workbench } from "../src/toolbox/workbench";
import { FakeHost, settle } from "./fakes/fake-host";
import { FakePreferences } from "./fakes/fake-preferences";

const cases = JSON.parse(readFileSync(new URL("../../../tests/ignore-list-cases.json", import.meta.url), "utf8"));
const at = (token: number, module = "shop"): CodeLocation => ({ module, token });
const own: Frame = {
  code: at(1),
  name: "Run()",
  owner: "app",
  assembly: cases.frame.assembly,
  member: cases.frame.member,
  source: { file: cases.frame.file, line: 7, column: 1 },
};
const file: SourceEntry = { id: at(0x30000001), name: "Cart.cs", folder: "Carts", assembly: "Shop", origin: "disk" };
const type: SourceEntry = { id: at(0x02000002), name: "Cart", folder: "Shop", assembly: "Shop", origin: "decompiled" };

/** A host whose one app module has no symbols until some are added. */
function start(preferences = new FakePreferences()) {
  let hasSymbols = false;
  const answers: Record<string, (args: never) => unknown> = {
    map: ({ locations }: { locations: CodeLocation[] }) =>
      locations.map((code) => ({ ...own, code, source: hasSymbols ? own.source : undefined })),
    listModules: () => [
      { id: "shop", name: "Shop", owner: "app", path: "Shop.dll" },
      { id: "core", name: "System.Runtime", owner: "framework", path: "System.Runtime.dll" },
      { id: "made", name: "Proxies", owner: "framework" },
    ],
    listSources: () => ({ files: hasSymbols ? [file] : [], types: [type], problem: hasSymbols ? undefined : "None." }),
    find: ({ text }: { text: string }) => [file, type].filter(({ name }) => name.endsWith(text)),
    read: ({ source }: { source: SourceId }) => ({ entry: source.token === file.id.token ? file : type, text: "" }),
    locate({ location }: { location: CodeLocation }) {
      if (location.module !== "shop") throw new RequestError("notFound", "No process has it.");
      return hasSymbols ? { source: file.id, line: 7 } : { source: type.id, line: location.token, note: "None." };
    },
    addSymbols({ path }: { path: string }) {
      if (path !== "Shop.pdb") throw new RequestError("refused", "Another build.");
      hasSymbols = true;
      host.emit({ type: "event", actor: "sources", name: "changed", body: { assemblies: ["Shop"] } });
      return ["Shop"];
    },
    uploadSymbols: () => ["Shop"],
  };
  const host: FakeHost = new FakeHost((_, name, args) => answers[name]?.(args as never));
  const code = new CodeMap(new SourceCommands(new Connection(host)), preferences);
  const shown = {} as { state: SourcesState; quick: QuickOpenState; quickOpen: QuickOpen };
  const workbench = { openSource: (address) => void panel.openSource(address) } as Workbench;
  const panel: SourcesPresenter = new SourcesPresenter(
    { target: { actor: "target", code: "code" } as TargetInfo, code, workbench },
    (state) => Object.assign(shown, { state }),
    (quick, quickOpen) => Object.assign(shown, { quick, quickOpen }),
  );
  const lines = () => shown.state.rows?.map(({ level, label }) => " ".repeat(level - 1) + label);
  return { host, code, panel, shown, lines, preferences };
}

describe("the ignore list", () => {
  const ruled = (pattern: string) => ignores(withRule(ignoreListFormat.initial, { pattern, ignore: true }), own);

  test("patterns match as they do on the command line", () => {
    expect(cases.matching.filter(ruled)).toEqual(cases.matching);
    expect(cases.others.filter(ruled)).toEqual([]);
  });

  test("a change holds at once, is saved, and is there for the next page", async () => {
    const { code, preferences } = start();
    const frames: Frame[] = [{ ...own, owner: "package", member: "Polly.Run", source: undefined }, own];
    await settle();
    expect(placeText(placeOf(frames, code) as Frame)).toBe("Policy.cs:7");

    await code.changeIgnoreList((list) => withRule(list, { pattern: "Polly", ignore: false }));
    const next = start(preferences).code;
    await settle();
    expect([code, next].map((map) => placeText(placeOf(frames, map) as Frame))).toEqual(["Polly.Run", "Polly.Run"]);
  });

  test.each(['{"version":2}', '{"version":1,"rules":3}', "{"])("%s is never overwritten", async (text) => {
    const { code, preferences } = start(new FakePreferences({ "ignore-list": text }));
    await settle();
    expect(code.ignoreProblem).toContain("The defaults are used.");

    await code.changeIgnoreList((list) => ({ ...list, framework: false }));
    expect(code.isIgnored({ ...own, owner: "framework" })).toBe(false);
    expect(code.ignoreProblem).toContain("only until the page closes");
    expect(preferences.texts["ignore-list"]).toBe(text);
  });
});

describe("the code map", () => {
  test("asks once for each location, in batches, and again after symbols were added", async () => {
    const { host, code } = start();
    const many = Array.from({ length: 600 }, (_, token) => at(token));
    const [all, some] = await Promise.all([code.map(many), code.map([at(3), at(3)])]);
    await code.map(many);
    expect([host.count("map"), all.map((frame) => frame.code), some[1]]).toEqual([2, many, all[3]]);

    let changes = 0;
    code.onChange(() => changes++);
    await code.commands.addSymbols("Shop.pdb");
    expect([changes, (await code.map([at(3)]))[0]?.source?.line]).toEqual([1, 7]);
  });

  test("gives frames even when the host has gone", async () => {
    const { host, code } = start();
    host.close();
    const frames = await code.map([{ ...at(0, ""), name: "lambda_method1" }, at(0x06000001)]);
    expect(frames.map(({ name }) => name)).toEqual(["lambda_method1", "method 0x06000001"]);
  });
});

describe("the Sources panel", () => {
  test("shows decompiled code until symbols come, and then the authored line", async () => {
    const { panel, shown, lines } = start();
    panel.setShown(true);
    await panel.openSource(own);
    await settle();
    expect(lines()).toEqual(["Shop", " No symbols", " Deployed", "  Shop", "   Cart", "Framework"]);

    await panel.addSymbols("Old.pdb");
    expect(shown.state.supply).toEqual({ state: "failed", text: "Another build." });
    await panel.addSymbols("Shop.pdb");
    await settle();
    expect([shown.state.active?.source.entry.name, shown.state.active?.place.line]).toEqual(["Cart.cs", 7]);
    expect(lines()?.slice(0, 4)).toEqual(["Shop", " Authored", "  Carts", "   Cart.cs"]);
    expect(shown.state.selected?.label).toBe("Cart.cs");
  });

  test("the last click wins, and a frame whose module is gone says so", async () => {
    const { host, panel, shown } = start();
    host.held = [];
    const opening = [panel.openSource(at(4)), panel.openSource(at(5))];
    host.held.reverse();
    host.letGo();
    await Promise.all(opening);
    expect(shown.state.tabs.map(({ place }) => place.line)).toEqual([5]);

    await panel.openSource({ ...own, code: at(1, "gone") });
    expect(shown.state.unopened).toEqual({ title: `Run(), in ${cases.frame.file}:7`, reason: "No process has it." });
    expect([shown.state.active, shown.state.tabs.length]).toEqual([undefined, 1]);
  });

  test("Enter in quick-open waits for the answer to all that was typed", async () => {
    const { host, panel, shown } = start();
    host.held = [];
    panel.quickOpen();
    for (const text of ["C", "Ca", "Car", "Cart", "Cart:12"]) shown.quickOpen.type(text);
    void shown.quickOpen.accept();
    host.letGo();
    await settle();
    expect([host.count("find"), shown.quick.isOpen]).toEqual([2, false]);
    expect(shown.state.active?.place).toEqual({ source: type.id, line: 12 });
  });

  test("a large PDB goes in pieces that each fit a request", async () => {
    const { host, panel } = start();
    await panel.addSymbols(new File([new Uint8Array(1_200_000)], "Shop.pdb"));
    const pieces = host.received.map(({ body }) => body as { offset: number; bytes: Uint8Array });
    expect(pieces.map(({ offset, bytes }) => [offset, bytes.length])).toEqual([
      [0, 524_288],
      [524_288, 524_288],
      [1_048_576, 151_424],
    ]);
  });
});

test("where every frame is ignored, a package's is the place before the framework's", () => {
  const frames = ["framework", "package", "package"].map((owner) => ({ owner }) as Frame);
  expect(placeOf(frames, { isIgnored: () => true })).toBe(frames[1]);
});
