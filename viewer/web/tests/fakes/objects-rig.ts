import { TargetCommands } from "../../src/commands/target-commands";
import { gripOf } from "../../src/object-tree/node";
import type { ActionId } from "../../src/object-tree/row-actions";
import type { Row } from "../../src/object-tree/rows";
import { ObjectsPresenter, type ObjectsState } from "../../src/panels/objects/objects-presenter";
import { Connection } from "../../src/protocol/connection";
import { previewText } from "../../src/values/preview";
import { FakeHost, settle } from "./fake-host";
import { FakePlatform } from "./fake-platform";
import { FakePreferences } from "./fake-preferences";
import { FakeTarget } from "./fake-target";

/** The Objects presenter with all its layers down to the wire, and a view that has every row in sight. */
export class ObjectsRig {
  readonly target: FakeTarget;
  readonly host = new FakeHost((actor, name, args) => this.target.serve(actor, name, args));
  readonly platform = new FakePlatform();
  readonly presenter: ObjectsPresenter;
  state!: ObjectsState;

  private constructor(
    roots: Record<string, unknown>,
    readonly preferences: FakePreferences,
    readOnly: boolean,
  ) {
    this.target = new FakeTarget(roots);
    const target = { actor: "target", pid: 1, name: "App", runtime: ".NET", capabilities: ["objects"], readOnly };
    const commands = new TargetCommands(new Connection(this.host), target.actor);
    this.presenter = new ObjectsPresenter(
      { target, commands, preferences, platform: this.platform },
      (state, presenter) => {
        this.state = state;
        presenter.setInView(state.rows);
      },
    );
  }

  static async show(roots: Record<string, unknown>, { preferences = new FakePreferences(), readOnly = false } = {}) {
    const rig = new ObjectsRig(roots, preferences, readOnly);
    rig.presenter.setShown(true);
    await settle();
    return rig;
  }

  get lines(): string[] {
    return this.state.rows.map(({ level, node, note }) => {
      const grip = gripOf(node);
      return "  ".repeat(level - 1) + (note?.text ?? (grip ? `${node.name}: ${previewText(grip)}` : node.name));
    });
  }

  row(name: string): Row {
    const row = this.state.rows.find(({ label }) => label === name);
    if (!row) throw new Error(`No row ${name} in:\n${this.lines.join("\n")}`);
    return row;
  }

  async open(...names: string[]): Promise<void> {
    for (const name of names) await this.presenter.setOpen(this.row(name), true);
  }

  async close(name: string): Promise<void> {
    await this.presenter.setOpen(this.row(name), false);
    await settle();
  }

  perform(action: ActionId, name: string): Promise<void> {
    return this.presenter.perform(action, this.row(name));
  }

  nextRefresh(): Promise<void> {
    return settle(1000);
  }
}
