import { HostCommands } from "../../src/commands/host-commands";
import type { Line } from "../../src/lists/lines";
import { ConsolePresenter } from "../../src/panels/console/console-presenter";
import { EventsPresenter } from "../../src/panels/events/events-presenter";
import { ExceptionsPresenter } from "../../src/panels/exceptions/exceptions-presenter";
import { NetworkPresenter } from "../../src/panels/network/network-presenter";
import { TracesPresenter } from "../../src/panels/traces/traces-presenter";
import { Connection } from "../../src/protocol/connection";
import { RequestError } from "../../src/protocol/request-error";
import type { CallChain, CodeLocation, Resource, TargetInfo } from "../../src/protocol/specs.generated";
import type { ListKind } from "../../src/recording/list-row";
import type { Launch } from "../../src/shell/launch";
import { ShellPresenter, type ShellState } from "../../src/shell/shell-presenter";
import type { PanelContext, PanelDefinition, PanelPresenter } from "../../src/toolbox/panel";
import { previewText } from "../../src/values/preview";
import type { ItemList } from "../../src/widgets/item-list";
import { FakeHost, settle } from "./fake-host";
import { FakePlatform } from "./fake-platform";
import { FakeTarget } from "./fake-target";

let lastId = 0;

export const record = (kind: ListKind, rest: Partial<Resource>): Resource => ({
  kind,
  id: ++lastId,
  time: lastId,
  ...rest,
});

export const log = (message: string, entry: object = {}, rest: Partial<Resource> = {}) =>
  record("log", { log: { origin: "logger", level: "information", message, ...entry }, ...rest });

export const request = (entry: object = {}, rest: Partial<Resource> = {}) =>
  record("request", {
    request: { direction: "outgoing", method: "GET", url: "http://shop.test/", duration: 1000, ...entry },
    ...rest,
  });

export const thrown = (type: string, stack: number, unhandled = false) =>
  record("exception", { exception: { unhandled }, errors: [{ type, message: "bad" }], stack });

/** Tokens below 100 are the app's, and each is its own line. */
export const chain = (...tokens: number[]): CallChain => ({ frames: tokens.map((token) => ({ module: "m", token })) });

const frameOf = (code: CodeLocation) => ({
  code,
  name: `Shop.M${code.token}()`,
  assembly: code.token < 100 ? "Shop" : "System.Linq",
  owner: code.token < 100 ? "app" : "framework",
  source: { file: "Shop.cs", line: code.token, column: 1 },
});

/** The page's presenters, from the shell down, on a host whose one recorded value is "kept". */
export async function listsRig(
  launch: Launch = {},
  answer?: (actor: string, name: string, args: never) => unknown,
  platform = new FakePlatform(),
) {
  const objects = new FakeTarget({ kept: { total: 1 } });
  const stored: Record<string, string> = {};
  const host = new FakeHost((actor, name, args) => {
    const given = answer?.(actor, name, args as never);
    if (given !== undefined) return given;
    if (name === "openResource" && !objects.roots.kept) throw new RequestError("notFound", "It is no longer kept.");
    if (name === "openResource") return objects.serve("target", "resolve", { ...args, path: "kept" });
    if (["createPool", "release", "keep", "list"].includes(name)) return objects.serve(actor, name, args);
    if (name === "map") return (args as unknown as { locations: CodeLocation[] }).locations.map(frameOf);
    if (name === "write") stored[args.name] = args.text;
    return {
      read: stored[args?.name] ?? "",
      getWatcher: "watcher",
      watchTargets: [],
      list: [],
      bind: "temp1",
      evaluate: { ending: "value" },
    }[name];
  });

  const built = {} as {
    console: ConsolePresenter;
    exceptions: ExceptionsPresenter;
    events: EventsPresenter;
    network: NetworkPresenter;
    traces: TracesPresenter;
  };
  const drawn = {} as { items: ItemList<Line>; shell: ShellState };
  const draw = (state: ItemList<Line> | { items: ItemList<Line> }) => {
    drawn.items = "items" in state ? state.items : state;
  };
  const panel = (id: string, list: ListKind, make: (context: PanelContext) => PanelPresenter): PanelDefinition => ({
    id,
    label: id,
    list,
    supports: () => true,
    build(context) {
      const presenter = make(context);
      Object.assign(built, { [id]: presenter });
      return { element: {} as HTMLElement, presenter };
    },
  });
  const panels = [
    panel("exceptions", "exception", (context) => new ExceptionsPresenter(context, draw)),
    panel("console", "log", (context) => new ConsolePresenter(context, draw)),
    panel("events", "event", (context) => new EventsPresenter(context, draw)),
    panel("network", "request", (context) => new NetworkPresenter(context, draw)),
    panel("traces", "span", (context) => new TracesPresenter(context, draw)),
  ];
  const shell = new ShellPresenter(new HostCommands(new Connection(host)), platform, panels, launch, (state) => {
    drawn.shell = state;
  });
  await shell.start();

  const emit = (actor: string, name: string, body: unknown) => host.emit({ type: "event", actor, name, body });
  const lines = () => Array.from({ length: drawn.items.length }, (_, index) => drawn.items.item(index) as Line);
  return {
    shell,
    host,
    objects,
    platform,
    stored,
    built,
    drawn,
    emit,
    lines,
    texts: () => lines().map((line) => " ".repeat(line.level - 1) + textOf(line)),
    announce(pid: number, name = "Shop", more: Partial<TargetInfo> = {}) {
      const target = {
        actor: `target${pid}`,
        pid,
        name,
        runtime: "",
        capabilities: [],
        resources: `resources${pid}`,
        ...more,
      };
      emit("watcher", "targetAvailable", { target });
    },
    exit: (pid: number) => emit("watcher", "targetDestroyed", { target: `target${pid}`, reason: "exited" }),
    async send(pid: number, resources: Resource[], stacks: CallChain[] = []) {
      emit(`resources${pid}`, "batch", { batch: { resources, stacks } });
      await settle(100);
    },
    sessionChanges: () =>
      host.received
        .filter(({ name }) => name === "updateSession")
        .flatMap(({ body }) => (body as { changes: unknown[] }).changes),
  };
}

function textOf(line: Line): string {
  switch (line.kind) {
    case "row": {
      const { log, request, span, errors, note, dropped } = line.row.record;
      return (
        log?.message ??
        span?.name ??
        errors?.[0]?.type ??
        note ??
        (request ? `${request.url} ${request.status}` : `dropped ${dropped}`)
      );
    }
    case "group":
      return `${line.group.throws} ${line.group.type} at ${line.group.place?.source?.line}${line.group.unhandled ? " unhandled" : ""}`;
    case "recorded":
      return `${line.recorded.name}: ${previewText(line.recorded.value)}`;
    case "value":
      return (
        line.note?.text ??
        `${line.node.name} = ${line.node.subject.kind === "member" && line.node.subject.member.value?.text}`
      );
    case "stack":
      return "stack";
    case "text":
      return line.text;
  }
}
