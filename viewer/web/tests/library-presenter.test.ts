import { expect, test } from "vitest";
import { TargetCommands } from "../src/commands/target-commands";
import type { RowLine } from "../src/panels/library/library-lines";
import { LibraryPresenter } from "../src/panels/library/library-presenter";
import { Connection } from "../src/protocol/connection";
import { RequestError } from "../src/protocol/request-error";
import type { PanelInfo, PanelQuery } from "../src/protocol/specs.generated";
import type { PanelContext } from "../src/toolbox/panel";
import { FakeHost, settle } from "./fakes/fake-host";
import { FakePlatform } from "./fakes/fake-platform";

const info = { name: "Jobs", columns: ["Id"], actions: ["Drain"], rowActions: ["Retry"] } as unknown as PanelInfo;

/** A table of numbered rows, which is shown and has been read once. */
async function open(readOnly = false) {
  const app = { total: 450, failure: "", queries: [] as PanelQuery[] };
  const host = new FakeHost((_, name, args) => {
    if (name !== "read")
      return { getExtensions: "extensions", list: [], openPanel: "panel", createPool: "pool", details: [], run: {} }[
        name
      ];
    if (app.failure) throw new RequestError("refused", app.failure);
    const { query } = args as unknown as { query: PanelQuery };
    app.queries.push(query);
    const skip = query.skip ?? 0;
    const count = Math.max(0, Math.min(query.take ?? 0, app.total - skip));
    const rows = Array.from({ length: count }, (_, at) => ({
      id: `${skip + at}`,
      cells: [{ value: { kind: "number", text: `${skip + at}` } }],
    }));
    return { panel: info, rows, page: { skip, count, total: app.total }, statistics: [] };
  });
  const context = {
    target: { actor: "target", capabilities: [], readOnly },
    commands: new TargetCommands(new Connection(host), "target"),
    platform: new FakePlatform(),
    code: { onChange: () => () => {} },
  } as unknown as PanelContext;
  const presenter = new LibraryPresenter(context, "Queue", info, () => {});
  presenter.setShown(true);
  await settle();
  return { app, host, presenter };
}

test("a panel is read only while it is shown and not paused, and is closed in the app when hidden", async () => {
  const { host, presenter } = await open();
  await settle(2000);
  expect(host.count("read")).toBe(3);

  presenter.togglePause();
  await settle(5000);
  presenter.setShown(false);
  await settle(5000);
  expect([host.count("read"), host.count("close")]).toEqual([3, 1]);

  presenter.setShown(true);
  await settle(5000);
  expect([host.count("read"), host.count("openPanel")]).toEqual([4, 2]);
});

test("fast typing keeps one request in the app, and the last text wins", async () => {
  const { app, host, presenter } = await open();
  host.held = [];
  for (const text of ["a", "ab", "abc"]) {
    presenter.setFilter(text);
    await settle();
  }
  expect(host.held).toHaveLength(1);
  host.letGo();
  await settle();
  expect(app.queries.map(({ filter }) => filter)).toEqual([undefined, "a", "abc"]);
});

test("sorting goes up, down and off, and a page that the rows have left gives way to the last", async () => {
  const { app, presenter } = await open();
  for (let click = 0; click < 3; click++) {
    presenter.sortBy("Id");
    await settle();
  }
  expect(app.queries.slice(1).map(({ sortBy, descending }) => sortBy && (descending ? "down" : "up"))).toEqual([
    "up",
    "down",
    undefined,
  ]);

  for (let click = 0; click < 2; click++) {
    presenter.turnPage(1);
    await settle();
  }
  expect(presenter.lines[0].id).toBe("400");
  app.total = 150;
  await settle(1000);
  expect([presenter.lines[0].id, presenter.lines.length]).toEqual(["0", 150]);
});

test("a failed reading keeps the rows, until one succeeds", async () => {
  const { app, presenter } = await open();
  app.failure = "It took too long.";
  await settle(1000);
  expect([presenter.failure, presenter.lines.length]).toEqual(["It took too long.", 200]);
  app.failure = "";
  await settle(1000);
  expect(presenter.failure).toBeUndefined();
});

test("an app that does not answer is not called live", async () => {
  const { host, presenter } = await open();
  host.held = [];
  await settle(5900);
  expect(presenter.isLate).toBe(false);
  await settle(200);
  expect(presenter.isLate).toBe(true);
  host.letGo();
  await settle();
  expect(presenter.isLate).toBe(false);
});

test.each([
  [false, 1],
  [true, 0],
])("with read-only %s, a row's action runs %i times", async (readOnly, runs) => {
  const { host, presenter } = await open(readOnly);
  await presenter.run("Retry", presenter.lines[3] as RowLine);
  expect(host.count("run")).toBe(runs);
  expect(presenter.details.report?.title).toBe(runs ? "Retry (3)" : undefined);
});
