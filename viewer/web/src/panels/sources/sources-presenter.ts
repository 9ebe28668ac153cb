import { messageOf } from "../../protocol/request-error";
import type { IgnoreList } from "../../sources/ignore-list";
import type { PanelContext, PanelPresenter } from "../../toolbox/panel";
import type { SourceAddress } from "../../toolbox/workbench";
import type { MenuItem } from "../../widgets/menu-item";
import { QuickOpen, type QuickOpenView } from "./quick-open";
import type { SourceRow } from "./source-rows";
import { type SourceTab, SourceTabs, type Unopened } from "./source-tabs";
import { SourceTree } from "./source-tree";

/** What lies beside the text. */
export type Sheet = "symbols" | "ignoreList";

export interface Supply {
  readonly state: "running" | "done" | "failed";
  readonly text: string;
}

export interface SourcesState {
  readonly isShown: boolean;
  readonly rows?: readonly SourceRow[];
  readonly selected?: SourceRow;
  readonly treeFailure?: string;
  readonly tabs: readonly SourceTab[];
  readonly active?: SourceTab;
  readonly isOpening: boolean;
  readonly unopened?: Unopened;
  readonly sheet?: Sheet;
  readonly supply?: Supply;
  readonly ignoreList: IgnoreList;
  readonly ignoreProblem?: string;
}

/** Everything here comes from the host, so the panel goes on working when its target has ended. */
export class SourcesPresenter implements PanelPresenter {
  readonly #tree: SourceTree;
  readonly #tabs: SourceTabs;
  readonly #quickOpen: QuickOpen;
  readonly #subscriptions: (() => void)[];
  #isShown = false;
  #sheet: Sheet | undefined;
  #supply: Supply | undefined;

  constructor(
    private readonly context: Pick<PanelContext, "target" | "code" | "workbench">,
    private readonly view: (state: SourcesState, presenter: SourcesPresenter) => void,
    quickOpenView: QuickOpenView,
  ) {
    const { code, target, workbench } = context;
    const actor = target.code === undefined ? undefined : target.actor;
    const find = async (name: string) => (actor ? code.commands.find(actor, name) : []);
    this.#tree = new SourceTree(code.commands, actor, () => this.#draw());
    this.#tabs = new SourceTabs(code.commands, () => this.#draw());
    this.#quickOpen = new QuickOpen(find, (place) => workbench.openSource(place), quickOpenView);
    this.#subscriptions = [code.onChange(() => this.#draw()), code.commands.onSymbolsAdded(() => this.#useSymbols())];
    this.#draw();
  }

  setShown(shown: boolean): void {
    if (shown === this.#isShown) return;
    this.#isShown = shown;
    this.#draw();
    if (shown) void this.#tree.refresh();
  }

  end(): void {}

  /** For what the view shows beside this state. */
  redraw(): void {
    if (this.#isShown) this.#draw();
  }

  /** It is ended with the panel. */
  own(subscription: () => void): void {
    this.#subscriptions.push(subscription);
  }

  dispose(): void {
    for (const stop of this.#subscriptions) stop();
    this.#quickOpen.close();
  }

  async commands(): Promise<MenuItem[]> {
    return [
      { label: "Add symbols", run: () => this.showSheet("symbols") },
      { label: "Edit the ignore list", run: () => this.showSheet("ignoreList") },
    ];
  }

  quickOpen(): void {
    this.#quickOpen.show();
  }

  openSource(address: SourceAddress): Promise<void> {
    return this.#reveal(this.#tabs.open(address));
  }

  turnOver(tab: SourceTab, line: number): Promise<void> {
    return this.#reveal(this.#tabs.turnOver(tab, line));
  }

  select(row: SourceRow): void {
    this.#tree.selectedId = row.id;
    this.#draw();
  }

  setOpen(row: SourceRow, open: boolean): Promise<void> {
    return this.#tree.setOpen(row, open);
  }

  async activate(row: SourceRow): Promise<void> {
    const tab = this.#tabs.all.find(({ id }) => id === row.id);
    if (tab) this.#tabs.activate(tab);
    else if (row.entry) await this.#tabs.open({ source: row.entry.id }, row.label);
    else if (row.offersSymbols) this.showSheet("symbols");
    else if (row.expanded !== undefined) await this.setOpen(row, !row.expanded);
  }

  showTab(tab: SourceTab): Promise<void> {
    this.#tabs.activate(tab);
    return this.#tree.reveal(tab.source.entry);
  }

  closeTab(tab: SourceTab): void {
    this.#tabs.close(tab);
  }

  showSheet(sheet: Sheet | undefined): void {
    this.#sheet = sheet;
    this.#draw();
  }

  /** A file from the browser, or a path on the tool's machine. */
  async addSymbols(from: File | string): Promise<void> {
    if (this.#supply?.state === "running" || from === "") return;
    const { commands } = this.context.code;
    this.#setSupply({ state: "running", text: `Checking ${typeof from === "string" ? from : from.name}…` });
    try {
      const matched = await (typeof from === "string" ? commands.addSymbols(from) : commands.uploadSymbols(from));
      this.#setSupply({ state: "done", text: `Added symbols for ${matched.join(", ")}.` });
    } catch (error) {
      this.#setSupply({ state: "failed", text: messageOf(error) });
    }
  }

  changeIgnoreList(change: (list: IgnoreList) => IgnoreList): Promise<void> {
    return this.context.code.changeIgnoreList(change);
  }

  /** Code that was shown decompiled for want of symbols is looked up again. */
  #useSymbols(): void {
    const { location, place } = this.#tabs.active ?? {};
    void this.#tree.refresh();
    if (location && place?.note) void this.openSource(location);
  }

  async #reveal(opening: Promise<SourceTab | undefined>): Promise<void> {
    const tab = await opening;
    if (tab) await this.#tree.reveal(tab.source.entry);
  }

  #setSupply(supply: Supply): void {
    this.#supply = supply;
    this.showSheet("symbols");
  }

  #draw(): void {
    const { rows, selectedId, failure } = this.#tree;
    const { all, active, isOpening, unopened } = this.#tabs;
    const { ignoreList, ignoreProblem } = this.context.code;
    const state: SourcesState = {
      isShown: this.#isShown,
      rows,
      selected: rows?.find(({ id }) => id === selectedId),
      treeFailure: failure,
      tabs: all,
      active,
      isOpening,
      unopened,
      sheet: this.#sheet,
      supply: this.#supply,
      ignoreList,
      ignoreProblem,
    };
    this.view(state, this);
  }
}
