import type { Line } from "../../lists/lines";
import { ListPresenter } from "../../lists/list-presenter";
import { fileName, patternOf } from "../../probes/probe-names";
import type { ProbeSet } from "../../probes/probe-set";
import { byFile, type ProbeSummary } from "../../probes/probe-summary";
import type { Frame, Probe } from "../../protocol/specs.generated";
import type { PanelContext } from "../../toolbox/panel";
import type { ItemList } from "../../widgets/item-list";
import type { MenuItem } from "../../widgets/menu-item";

export interface ProbesState {
  readonly items: ItemList<Line>;
  readonly groups: readonly (readonly [file: string | undefined, readonly ProbeSummary[]])[];
  /** The key of the probe whose form is open. */
  readonly edited?: string;
}

export class ProbesPresenter extends ListPresenter {
  readonly probes: ProbeSet;
  readonly #stopHearing: () => void;
  #edited: string | undefined;

  constructor(
    context: PanelContext,
    private readonly view: (state: ProbesState, presenter: ProbesPresenter) => void,
  ) {
    super(context, "hit");
    this.probes = context.recording.probes;
    this.#stopHearing = this.probes.onChange(() => this.controls.isShown && this.draw());
  }

  override dispose(): void {
    super.dispose();
    this.#stopHearing();
  }

  override async commands(): Promise<MenuItem[]> {
    const keys = [...this.probes.items.keys()];
    const all = [
      { label: "Disable all probes", run: () => this.setEnabled(keys, false) },
      { label: "Enable all probes", run: () => this.setEnabled(keys, true) },
      { label: "Delete all probes", run: () => this.remove(keys) },
    ];
    return [...(await super.commands()), ...(keys.length > 0 ? all : [])];
  }

  async watch(frame: Frame): Promise<void> {
    const method = patternOf(frame);
    if (method) await this.put({ kind: "watch", method });
    else this.controls.say({ text: `${frame.name} has no metadata, so it cannot be watched.`, isError: true });
  }

  /** Whether it was taken. */
  async put(probe: Probe, replaced?: string): Promise<boolean> {
    const isTaken = await this.#attempt(() => this.probes.put(probe, replaced), "Could not set the probe.");
    if (isTaken && replaced === this.#edited) this.edit(undefined);
    return isTaken;
  }

  edit(key: string | undefined): void {
    this.#edited = key;
    this.draw();
  }

  async setEnabled(keys: readonly string[], isEnabled: boolean): Promise<void> {
    await this.#attempt(() => this.probes.setEnabled(keys, isEnabled));
  }

  async remove(keys: readonly string[]): Promise<void> {
    if (keys.includes(this.#edited ?? "")) this.#edited = undefined;
    await this.#attempt(() => this.probes.remove(keys));
  }

  showsOnly(key: string): boolean {
    return this.controls.list.filter === filterFor(key);
  }

  toggleOnly(key: string): void {
    this.controls.setFilter(this.showsOnly(key) ? "" : filterFor(key));
  }

  /** Of the files with that name, the one that has this path. */
  async showLine({ probe: { file = "" }, line }: ProbeSummary): Promise<void> {
    const { code, target, workbench } = this.context;
    await this.#attempt(async () => {
      for (const { id, name, origin } of await code.commands.find(target.actor, fileName(file))) {
        if (origin === "decompiled" || name !== fileName(file)) continue;
        const text = await code.commands.read(id).catch(() => undefined);
        if (text?.path === file) return workbench.openSource({ source: id, line });
      }
      throw new Error(`This process has no source for ${file}.`);
    });
  }

  protected draw(): void {
    const items = this.lines.linesOf(this.controls.list.shown);
    this.view({ items, groups: byFile(this.probes.summaries), edited: this.#edited }, this);
  }

  async #attempt(job: () => Promise<void>, preface?: string): Promise<boolean> {
    this.controls.notice = undefined;
    return (await this.controls.attempt(() => job().then(() => true), preface)) ?? false;
  }
}

function filterFor(key: string): string {
  return /\s/.test(key) ? `probe:"${key}"` : `probe:${key}`;
}
