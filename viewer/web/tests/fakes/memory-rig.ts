import { TargetCommands } from "../../src/commands/target-commands";
import { MemoryPresenter } from "../../src/panels/memory/memory-presenter";
import { Connection } from "../../src/protocol/connection";
import type { Census, Retainer, TargetInfo, TypeTally, WhyReport } from "../../src/protocol/specs.generated";
import type { PanelContext } from "../../src/toolbox/panel";
import { type Args, FakeHost, type Serve } from "./fake-host";
import { FakePlatform } from "./fake-platform";
import { FakeTarget } from "./fake-target";

const none = { count: 0, bytes: 0 };

/** Each object has 10 bytes. "Young" of them are in generation 0, and the others in 2. */
export function tally(name: string, count: number, young = 0, assembly = name.split(".")[0]): TypeTally {
  const of = (count: number) => ({ count, bytes: 10 * count });
  const generations = [of(young), none, of(count - young), none, none, none];
  return { name, assembly, owner: assembly === "Shop" ? "app" : "framework", ...of(count), generations };
}

export function censusOf(...types: TypeTally[]): Census {
  return { types, own: none, pauseMilliseconds: 5 };
}

export function retainer(node: number, type: string, count: number): Retainer {
  return { node, type, owner: "app", heldBy: "static Shop.Store", bytes: 10, retained: { count, bytes: 10 * count } };
}

const steps = [
  { type: "Feed", owner: "app", node: 1, retained: 90 },
  { link: "event Changed", isEvent: true, type: "Cart", owner: "app", node: 2, retained: 10 },
] as const;

const report: WhyReport = {
  types: ["Shop.Cart"],
  alive: 3,
  garbage: 0,
  own: 0,
  groups: [{ count: 3, retained: 30, root: "static", rootText: "static Shop.Store.Feed", steps }],
};

/** The Memory presenter with all its layers down to the wire. A test may replace any of the answers. */
export class MemoryRig {
  readonly target = new FakeTarget({ carts: [{ id: 1 }, { id: 2 }], feed: { price: 7 } });

  readonly host = new FakeHost((actor, name, args) => (this.answers[name] ?? this.#ofTarget)(actor, name, args));
  readonly presenter: MemoryPresenter;
  census = censusOf(tally("Shop.Cart", 3), tally("System.Uri", 5));

  readonly answers: Record<string, Serve> = {
    getHeap: () => "heap",
    census: (_, __, args) => ({ ...this.census, collected: (args as { collect?: boolean }).collect }),
    find: (_, __, args) => ({
      group: this.#value("carts", args),
      types: ["Shop.Cart"],
      total: 2,
      pauseMilliseconds: 1,
    }),
    take: () => ({ alive: { count: 9, bytes: 90 }, garbage: none, own: none, pauseMilliseconds: 8 }),
    why: () => report,
    retained: (_, __, args) =>
      "node" in args && args.node !== undefined
        ? { objects: [retainer(2, "Cart", 1)], rest: { count: 7, bytes: 70 } }
        : { objects: [retainer(1, "Feed", 9)], rest: none },
    open: (_, __, args) => this.#value("feed", args),
    forget: () => undefined,
  };

  constructor(
    facts: Partial<TargetInfo> = {},
    readonly platform = new FakePlatform(),
  ) {
    const target = { actor: "target", pid: 1, name: "App", runtime: "", capabilities: ["objects", "heap"], ...facts };
    const commands = new TargetCommands(new Connection(this.host), target.actor);
    const code = { onChange: () => () => {} };
    const context = { target, commands, platform: this.platform, code } as unknown as PanelContext;
    this.presenter = new MemoryPresenter(context, () => this.lines);
    this.presenter.setShown(true);
  }

  /** Of the view that is shown, which lays them out as it draws. */
  get lines() {
    const { activeId } = this.presenter;
    return activeId === "census" ? [] : this.presenter[activeId].layOut();
  }

  /** The arguments of each such request so far. */
  asked(name: string): unknown[] {
    return this.host.received.filter((packet) => packet.name === name).map(({ body }) => body);
  }

  readonly #ofTarget: Serve = (actor, name, args) => this.target.serve(actor, name, args);

  #value(path: string, { pool }: Args): unknown {
    return this.target.serve("target", "resolve", { path, pool } as Args);
  }
}
