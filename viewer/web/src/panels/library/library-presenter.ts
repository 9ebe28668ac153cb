import { failureNotice } from "../../platform/notice";
import { Poller } from "../../platform/poller";
import { messageOf } from "../../protocol/request-error";
import type { PanelInfo, PanelReading } from "../../protocol/specs.generated";
import type { PanelContext, PanelPresenter } from "../../toolbox/panel";
import { visible } from "../../values/text";
import type { MenuItem } from "../../widgets/menu-item";
import { cellText, type LibraryLine, layOut, type RowLine } from "./library-lines";
import { RowDetails } from "./row-details";

const refreshMs = 1000;
const pageRows = 200;

/** One tree or table of a library. It is open in the agent, and so counts as listening, only while it is shown. */
export class LibraryPresenter implements PanelPresenter {
  readonly details: RowDetails;
  readonly #poller = new Poller(
    () => this.refresh(),
    refreshMs,
    () => this.draw(),
  );
  /** The open nodes, each with how many of its children are passed over. */
  readonly #branches = new Map<string, number>();
  /** The nodes that were open, or that a search opened, and that the user has closed. */
  readonly #folded = new Set<string>();
  #actor: Promise<string> | undefined;
  #work: Promise<void> | undefined;
  #wanted: "rows" | "details" | undefined;
  #skip = 0;
  #isShown = false;
  reading: PanelReading | undefined;
  lines: readonly LibraryLine[] = [];
  failure: string | undefined;
  selectedId: string | undefined;
  filter = "";
  sort: { readonly by: string; readonly descending: boolean } | undefined;
  isPaused = false;
  hasEnded = false;

  constructor(
    readonly context: PanelContext,
    readonly extension: string,
    private readonly listed: PanelInfo,
    readonly draw: () => void,
  ) {
    this.details = new RowDetails(context, draw);
  }

  get info(): PanelInfo {
    return this.reading?.panel ?? this.listed;
  }

  get isLate(): boolean {
    return this.#poller.isLate;
  }

  get selected(): LibraryLine | undefined {
    return this.lines.find(({ id }) => id === this.selectedId);
  }

  /** Absent where they can be run. */
  get whyNoActions(): string | undefined {
    if (this.hasEnded) return "The process is no longer attached";
    if (this.context.target.readOnly) return "This connection is read-only";
    return this.details.report?.isRunning ? "Another action is running" : undefined;
  }

  setShown(shown: boolean): void {
    if (shown === this.#isShown) return;
    this.#isShown = shown;
    if (!shown) this.#close();
    this.#poll();
    if (shown && this.isPaused) void this.refresh();
  }

  togglePause(): void {
    this.isPaused = !this.isPaused;
    this.#poll();
  }

  refresh(): Promise<void> {
    return this.#want("rows");
  }

  setFilter(text: string): void {
    [this.filter, this.#skip] = [text, 0];
    this.#folded.clear();
    void this.refresh();
  }

  /** Ascending, then descending, then in the library's own order. */
  sortBy(column: string): void {
    const isSame = this.sort?.by === column;
    this.sort = isSame && this.sort?.descending ? undefined : { by: column, descending: isSame };
    this.#skip = 0;
    this.draw();
    void this.refresh();
  }

  /** Of a node's children, or without one of the top rows. */
  turnPage(step: -1 | 1, parent?: string): void {
    const turned = (skip = 0) => Math.max(0, skip + step * pageRows);
    if (parent === undefined) this.#skip = turned(this.reading?.page.skip);
    else this.#branches.set(parent, turned(this.#branches.get(parent)));
    void this.refresh();
  }

  setOpen({ id }: LibraryLine, open: boolean): void {
    if (open) {
      this.#branches.set(id, 0);
      this.#folded.delete(id);
    } else {
      this.#branches.delete(id);
      this.#folded.add(id);
    }
    this.#layOut();
    if (open) void this.refresh();
  }

  select(id: string | undefined): void {
    if (id === this.selectedId) return;
    this.selectedId = id;
    this.details.clear();
    this.draw();
    void this.#want("details");
  }

  async run(action: string, line?: RowLine): Promise<void> {
    if (this.whyNoActions) return;
    const title = line ? `${visible(action)} (${line.label})` : visible(action);
    const { extensions } = this.context.commands;
    await this.details.run(title, async (pool) => extensions.run(await this.#open(), action, pool, line?.id));
    await this.refresh();
  }

  actionsOf(line: RowLine): MenuItem[] {
    const actions = this.whyNoActions ? [] : this.info.rowActions;
    const canStore = !this.hasEnded && this.context.target.capabilities.includes("scripts");
    const copy = () => this.context.platform.copy(line.row.cells.map(cellText).join("\t"));
    return [
      ...actions.map((action) => ({ label: visible(action), run: () => this.run(action, line) })),
      { label: "Copy row", shortcut: "Mod+C", run: () => this.#tell("Copied the row.", copy) },
      ...(canStore
        ? [{ label: "Store as variable", shortcut: "Alt+S", run: () => this.#tell("", () => this.#store(line)) }]
        : []),
    ];
  }

  async commands(): Promise<MenuItem[]> {
    const actions = this.whyNoActions ? [] : this.info.actions;
    return [
      ...actions.map((action) => ({ label: visible(`${this.info.name}: ${action}`), run: () => this.run(action) })),
      { label: `${this.isPaused ? "Resume" : "Pause"} refreshing`, shortcut: "F8", run: () => this.togglePause() },
      { label: "Refresh now", run: () => this.refresh() },
    ];
  }

  end(): void {
    this.hasEnded = true;
    this.details.outline.end();
    this.#poll();
  }

  dispose(): void {
    this.setShown(false);
    this.details.dispose();
  }

  #poll(): void {
    this.#poller.set(this.#isShown && !this.isPaused && !this.hasEnded);
    this.draw();
  }

  #open(): Promise<string> {
    this.#actor ??= this.context.commands.extensions.openPanel(this.extension, this.listed.name).catch((error) => {
      this.#actor = undefined;
      throw error;
    });
    return this.#actor;
  }

  #close(): void {
    void this.#actor?.then((actor) => this.context.commands.extensions.closePanel(actor)).catch(() => {});
    this.#actor = undefined;
  }

  // One request at a time, however fast the user types: each holds a thread in the app.
  #want(what: "rows" | "details"): Promise<void> {
    if (this.#wanted !== "rows") this.#wanted = what;
    this.#work ??= Promise.resolve().then(async () => {
      while (this.#wanted && this.#isShown && !this.hasEnded) {
        const wanted = this.#wanted;
        this.#wanted = undefined;
        await this.#read(wanted);
      }
      this.#work = undefined;
    });
    return this.#work;
  }

  async #read(what: "rows" | "details"): Promise<void> {
    try {
      const actor = await this.#open();
      if (what === "rows") await this.#readRows(actor);
      const line = this.selected;
      if (line?.kind === "row") await this.details.read(actor, line.id, () => this.selectedId === line.id);
      else if (this.details.facts.length > 0) this.details.clear();
    } catch (error) {
      if (this.#isShown && !this.hasEnded) this.failure = messageOf(error);
    }
    this.draw();
  }

  async #readRows(actor: string): Promise<void> {
    const reading = await this.context.commands.extensions.read(actor, {
      skip: this.#skip,
      take: pageRows,
      branches: [...this.#branches].map(([row, skip]) => ({ row, skip })),
      filter: this.filter.trim() || undefined,
      sortBy: this.sort?.by,
      descending: this.sort?.descending,
    });
    const { skip, count, total } = reading.page;
    if (skip > 0 && count === 0 && skip === this.#skip) {
      // The rows have shrunk to end before this page.
      this.#skip = Math.min(skip - pageRows, Math.floor(Math.max(total - 1, 0) / pageRows) * pageRows);
      return this.#readRows(actor);
    }
    [this.reading, this.failure] = [reading, undefined];
    this.#layOut();
  }

  #layOut(): void {
    if (this.reading) this.lines = layOut(this.reading.rows, this.reading.page, this.#folded);
    this.draw();
  }

  async #store({ id }: RowLine): Promise<void> {
    const { commands, workbench } = this.context;
    const pool = await commands.createPool();
    try {
      const [self] = await commands.extensions.details(await this.#open(), id, pool);
      if (!self?.value?.actor) throw new Error("Only an object can be stored, and this row is a plain value.");
      workbench.enter(await commands.bind(undefined, { actor: self.value.actor }));
    } finally {
      await commands.release(pool);
    }
  }

  async #tell(text: string, job: () => Promise<void>): Promise<void> {
    const notice = await job().then(
      () => ({ text }),
      (error) => failureNotice(error),
    );
    this.details.outline.say(notice);
  }
}
