import { describe, expect, test } from "vitest";
import { HostCommands } from "../src/commands/host-commands";
import { Connection } from "../src/protocol/connection";
import { RequestError } from "../src/protocol/request-error";
import type { ProcessInfo, TargetInfo } from "../src/protocol/specs.generated";
import { formatLaunch, type Launch, parseLaunch } from "../src/shell/launch";
import { ShellPresenter, type ShellState } from "../src/shell/shell-presenter";
import type { PanelDefinition } from "../src/toolbox/panel";
import { FakeHost, settle } from "./fakes/fake-host";
import { FakePlatform } from "./fakes/fake-platform";

const targetOf = (pid: number): TargetInfo => ({
  actor: `t${pid}`,
  pid,
  name: "App",
  runtime: "",
  capabilities: ["a", "b"],
});

async function start(launch: Launch) {
  const processes: ProcessInfo[] = [
    { pid: 1, name: "Admin", commandLine: "", otherUser: "root" },
    { pid: 2, name: "Shop", commandLine: "dotnet Shop.dll --fast" },
    { pid: 3, name: "Api", commandLine: "" },
  ];
  const host = new FakeHost((_, name, { pid }) => {
    if (name === "attach" && pid === 9) throw new RequestError("notFound", "There is no process 9.");
    return {
      read: '{"version":1,"theme":"light"}',
      getWatcher: "watcher",
      watchTargets: [],
      list: processes,
      attach: targetOf(pid),
    }[name];
  });

  /** What each panel that has been built was last told. */
  const panels: Record<string, string> = {};
  const definitions = ["a", "b", "c", "memory"].map(
    (id): PanelDefinition => ({
      id,
      label: id,
      offInDump: id === "b" ? "It needs a process." : undefined,
      supports: ({ capabilities }) => capabilities.includes(id),
      build({ target }) {
        const note = (text: string) => {
          if (panels[id + target.pid] !== "ended") panels[id + target.pid] = text;
        };
        const presenter = { setShown: (shown: boolean) => note(shown ? "shown" : "hidden"), end: () => note("ended") };
        return { element: {} as HTMLElement, presenter };
      },
    }),
  );

  const view = {} as { state: ShellState };
  const shell = new ShellPresenter(
    new HostCommands(new Connection(host)),
    new FakePlatform(),
    definitions,
    launch,
    (state) => {
      view.state = state;
    },
  );
  await shell.start();
  await settle();
  const announce = (name: string, body: unknown) => host.emit({ type: "event", actor: "watcher", name, body });
  return { shell, view, host, panels, processes, announce };
}

describe("the picker", () => {
  test("sorts other users' processes last, filters by every word, and attaches to the first match", async () => {
    const { shell, view } = await start({});
    expect(view.state.picker.processes?.map(({ name }) => name)).toEqual(["Api", "Shop", "Admin"]);
    shell.picker.setFilter("FAST shop");
    await shell.picker.attach();
    expect(view.state).toMatchObject({ screen: "toolbox", launch: { pid: 2 } });
  });

  test("does not try another user's process", async () => {
    const { shell, host } = await start({});
    await shell.picker.attach(1);
    expect(host.count("attach")).toBe(0);
  });

  test("refreshes only while it is shown", async () => {
    const { shell, view, host, processes } = await start({});
    processes.pop();
    await settle(2000);
    expect(view.state.picker.processes).toHaveLength(2);
    shell.setPageVisible(false);
    await settle(10_000);
    expect(host.count("list")).toBe(2);
  });

  test("shows why the address's pid could not be attached to", async () => {
    const { view } = await start({ pid: 9 });
    expect(view.state).toMatchObject({
      screen: "picker",
      picker: { attachFailure: { message: "There is no process 9." } },
    });
  });
});

describe("the toolbox", () => {
  test("offers the panels that support the target, and builds each when first shown", async () => {
    const { shell, view, panels } = await start({ pid: 2 });
    expect(view.state.current?.tabs.map(({ id }) => id)).toEqual(["a", "b"]);
    expect(panels).toEqual({ a2: "shown" });
    shell.selectTab("b");
    await shell.attach(3);
    expect(panels).toEqual({ a2: "hidden", b2: "hidden", a3: "shown" });
    shell.setPageVisible(false);
    expect(panels.a3).toBe("hidden");
  });

  test("opens on a launched program when it appears", async () => {
    const { view, host, announce } = await start({ launching: true });
    expect(view.state.screen).toBe("launching");
    expect(host.count("resume")).toBe(1);
    announce("targetAvailable", { target: targetOf(5) });
    expect(view.state).toMatchObject({ screen: "toolbox", launch: { pid: 5, launching: false } });
  });

  test("stays when its target ends, and a reload would not attach again", async () => {
    const { view, host, panels, announce } = await start({ pid: 2 });
    announce("targetDestroyed", { target: "t2", reason: "detached" });
    host.close();
    await settle();
    expect(view.state).toMatchObject({
      screen: "toolbox",
      current: { ending: "detached" },
      launch: { pid: undefined },
    });
    expect(panels).toEqual({ a2: "ended" });
  });

  test("gives way to the one before it when it is closed", async () => {
    const { shell, view, host } = await start({ pid: 2 });
    await shell.attach(3);
    await shell.closeTarget();
    expect(host.received.at(-1)).toMatchObject({ name: "disconnect", body: { pid: 3 } });
    expect(view.state.current?.target.pid).toBe(2);
  });
});

test("the stored theme is used, and the next one is stored", async () => {
  const { shell, view, host } = await start({});
  expect(view.state.theme).toBe("light");
  await shell.nextTheme();
  expect(host.received.at(-1)?.body).toEqual({ name: "theme", text: expect.stringContaining('"theme": "dark"') });
});

test("a closed host replaces the picker", async () => {
  const { view, host } = await start({});
  host.close();
  await settle();
  expect(view.state.screen).toBe("hostClosed");
});

test("a fragment is read back as it was written, and nonsense in it is ignored", () => {
  const launch = { token: "0aF9", pid: 42, launching: true };
  expect(parseLaunch(formatLaunch(launch))).toEqual(launch);
  expect(parseLaunch("#token=not hex&pid=-1")).toEqual({ launching: false });
});

test("a dump opens on Memory with other tabs off, and its pid is never taken for a process's", async () => {
  const { shell, view, host, panels, announce } = await start({ token: "ab" });
  announce("targetAvailable", { target: { ...targetOf(2), capabilities: ["a", "memory"], dump: "/tmp/a.dmp" } });
  expect(view.state.current?.activeTab).toBe("memory");
  expect(view.state.current?.tabs.map(({ id, off }) => off ?? id)).toEqual(["a", "memory", "It needs a process."]);
  expect(view.state.launch.pid).toBeUndefined();

  shell.selectTab("b");
  expect([view.state.current?.activeTab, panels]).toEqual(["b", { memory2: "hidden" }]);
  await shell.closeTarget();
  expect([view.state.screen, host.count("disconnect")]).toEqual(["picker", 0]);
});
