import { Poller } from "../../platform/poller";
import { messageOf } from "../../protocol/request-error";
import type { PanelContext, PanelPresenter } from "../../toolbox/panel";
import type { ValueAddress } from "../../toolbox/workbench";
import type { MenuItem } from "../../widgets/menu";
import { type Details, DetailsPresenter } from "./details/details-presenter";
import { assign, beginEdit, type Edit } from "./edit";
import { type FormatterChoice, FormatterSetting } from "./formatter-setting";
import { Pins } from "./pins";
import { type ActionContext, type ActionId, abilitiesOf, actionsFor } from "./row-actions";
import { type Notice, RowCommands } from "./row-commands";
import { addressOf, lineage, type TreeNode } from "./tree/node";
import { ObjectTree } from "./tree/object-tree";
import { type Row, rowsOf } from "./tree/rows";

const refreshMs = 1000;
const searchDelayMs = 250;
const noticeMs = 5000;

/** What the text in the toolbar means. */
export type FindMode = "filter" | "search" | "path";

export interface ObjectsState extends ActionContext {
  readonly rows: readonly Row[];
  readonly selected?: Row;
  readonly details?: Details;
  readonly showsDetails: boolean;
  readonly isShown: boolean;
  readonly mode: FindMode;
  readonly text: string;
  readonly isPaused: boolean;
  readonly formatters?: FormatterChoice;
  readonly isLoading: boolean;
  /** Why the roots, the search or the path could not be read. */
  readonly failure?: string;
  readonly notice?: Notice;
  readonly edit?: Edit;
}

export class ObjectsPresenter implements PanelPresenter {
  readonly #tree: ObjectTree;
  readonly #details: DetailsPresenter;
  readonly #pins: Pins;
  readonly #rowCommands: RowCommands;
  readonly #formatters: FormatterSetting;
  /** Nothing is read before this, so that formatters which are off never run. */
  readonly #configured: Promise<void>;
  readonly #stopWarnings: () => void;
  readonly #poller = new Poller(() => this.refresh(), refreshMs);
  readonly #roots: TreeNode;
  readonly #pinned: TreeNode;
  /** A search or a path, shown in place of the roots. */
  #found: TreeNode | undefined;
  #rows: readonly Row[] = [];
  #inView: readonly Row[] = [];
  #selected: Row | undefined;
  #mode: FindMode = "filter";
  #text = "";
  #notice: Notice | undefined;
  #edit: Edit | undefined;
  #showsDetails = true;
  #isShown = false;
  #isPaused = false;
  #hasEnded = false;
  #searchTimer: ReturnType<typeof setTimeout> | undefined;
  #noticeTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    readonly context: PanelContext,
    private readonly view: (state: ObjectsState, presenter: ObjectsPresenter) => void,
  ) {
    this.#tree = new ObjectTree(context.commands, () => this.#update());
    this.#rowCommands = new RowCommands(context, this.#tree, (notice) => this.#say(notice));
    this.#details = new DetailsPresenter(context.commands, () => this.#draw());
    this.#pins = new Pins(context.preferences, context.target.name);
    this.#roots = this.#tree.plant({ kind: "roots" });
    this.#pinned = this.#tree.plant({ kind: "pins", paths: [] }, "Pinned");
    this.#formatters = new FormatterSetting(context);
    this.#configured = this.#formatters.load().catch((error) => this.#say({ text: messageOf(error), isError: true }));
    this.#stopWarnings = context.commands.onWarning((message) =>
      this.#say({ text: `${message.replaceAll("`", "")} The Agent panel keeps such reports.`, isError: true }),
    );
    this.#update();
    Promise.all([this.#pins.load(), this.#configured]).then(
      () => this.#showPins(),
      (error) => this.#say({ text: `No pins were loaded. ${messageOf(error)}`, isError: true }),
    );
  }

  setShown(shown: boolean): void {
    if (shown && !this.#isShown && this.#isDump && !this.#roots.children) void this.refresh();
    const hasChanged = shown !== this.#isShown;
    this.#isShown = shown;
    this.#schedule();
    if (hasChanged) this.#draw();
  }

  end(): void {
    this.#hasEnded = true;
    this.#tree.freeze();
    this.#stopWarnings();
    clearTimeout(this.#searchTimer);
    this.#schedule();
    this.#update();
  }

  setPaused(paused: boolean): void {
    this.#isPaused = paused;
    this.#schedule();
    this.#draw();
  }

  /** Reads again what is in view, and the way to it. */
  async refresh(): Promise<void> {
    await this.#configured;
    const rows = this.#selected ? [...this.#inView, this.#selected] : this.#inView;
    const wanted = new Set([...rows.flatMap((row) => lineage(row.node)), ...(this.#roots.children ?? [])]);
    const tops = this.#found ? [this.#found] : [...this.#pinnedIfAny(), this.#roots];
    await Promise.all(tops.map((top) => this.#tree.refresh(top, wanted)));
    await this.#fetchDetails(true);
  }

  refreshNow(): Promise<void> {
    this.#tree.hurry();
    return this.refresh();
  }

  async setFormatters(choice: FormatterChoice): Promise<void> {
    await this.#formatters.set(choice).catch((error) => this.#say({ text: messageOf(error), isError: true }));
    await this.refreshNow();
  }

  async openEmbedded({ node }: Row, name: string): Promise<void> {
    const embedded = await this.#rowCommands.openEmbedded(node, name);
    const row = this.#rows.find(({ id }) => id === embedded?.id);
    if (row) this.select(row);
  }

  setInView(rows: readonly Row[]): void {
    this.#inView = rows;
  }

  select(row: Row): void {
    this.#selected = row;
    this.#draw();
    void this.#fetchDetails(false);
  }

  setOpen(row: Row, open: boolean): Promise<void> {
    return this.#tree.setOpen(row.node, open);
  }

  toggleDetails(): void {
    this.#showsDetails = !this.#showsDetails;
    this.#update();
  }

  /** As the user types: a filter applies at once, a search after a moment, and a path waits for submit. */
  find(mode: FindMode, text: string): void {
    if (this.#hasEnded && mode !== "filter") return;
    clearTimeout(this.#searchTimer);
    if (mode !== this.#mode || text.trim() === "") this.#replaceFound(undefined);
    this.#mode = mode;
    this.#text = text;
    if (mode === "search") this.#searchTimer = setTimeout(() => this.submit(), searchDelayMs);
    this.#update();
  }

  /** Submitting a filter widens it to a search. */
  async submit(): Promise<void> {
    clearTimeout(this.#searchTimer);
    const text = this.#text.trim();
    if (text === "" || this.#hasEnded) return;
    if (this.#mode === "filter") this.#mode = "search";

    const found = this.#tree.plant(this.#mode === "path" ? { kind: "path", path: text } : { kind: "search", text });
    this.#replaceFound(found);
    this.#update();
    await this.#tree.reload(found);
  }

  /** Does nothing where the row does not offer the action. */
  async perform(id: ActionId, row: Row): Promise<void> {
    const offered = id === "typeSource" ? "source" : id;
    if (!actionsFor(row, this.#actionContext()).some((action) => action.id === offered)) return;
    const { node } = row;
    switch (id) {
      case "pin":
        return this.#togglePin(node.path);
      case "goTo":
        return this.reveal(node.path);
      case "edit":
        return this.setEdit(beginEdit(node));
      default:
        return this.#rowCommands.perform(id, row);
    }
  }

  setEdit(edit: Edit | undefined): void {
    this.#edit = edit;
    this.#draw();
  }

  /** Changes the app. */
  async assign(code: string): Promise<void> {
    const edit = this.#edit;
    if (!edit || code.trim() === "") return;
    const failure = await assign(edit, code, this.context.commands);
    if (this.#edit === edit) this.setEdit(failure ? { ...edit, failure } : undefined);
    await this.refreshNow();
  }

  reveal(path: string): Promise<void> {
    this.find("path", path);
    return this.submit();
  }

  selection(): ValueAddress | undefined {
    return this.#selected && addressOf(this.#selected.node);
  }

  async commands(): Promise<MenuItem[]> {
    const row = this.#selected;
    const ofRow = row ? actionsFor(row, this.#actionContext()) : [];
    const choices = this.#formatters.choice ? (["guarded", "off"] as const) : [];
    const refreshing = [
      {
        label: `${this.#isPaused ? "Resume" : "Pause"} refreshing`,
        shortcut: "F8",
        run: () => this.setPaused(!this.#isPaused),
      },
      { label: "Refresh now", run: () => this.refreshNow() },
    ];
    return [
      ...ofRow.map(({ id, label, shortcut }) => ({
        label: `${label}: ${row?.node.name}`,
        shortcut,
        run: () => row && this.perform(id, row),
      })),
      ...(this.#isDump ? [] : refreshing),
      { label: "Toggle the details", run: () => this.toggleDetails() },
      ...choices.map((choice) => ({ label: `Custom formatters: ${choice}`, run: () => this.setFormatters(choice) })),
    ];
  }

  async #togglePin(path: string): Promise<void> {
    const pin = !this.#pins.paths.includes(path);
    const done = `${pin ? "Pinned" : "Unpinned"} ${path}`;
    try {
      await this.#pins.set(path, pin);
      this.#say({ text: `${done}.` });
    } catch (error) {
      this.#say({ text: `${done}, but only until the page closes. ${messageOf(error)}`, isError: true });
    }
    await this.#showPins();
  }

  async #showPins(): Promise<void> {
    const { paths } = this.#pins;
    this.#pinned.subject = { kind: "pins", paths };
    if (paths.length > 0 || this.#pinned.children) await this.#tree.reload(this.#pinned);
    this.#update();
  }

  #say(notice: Notice | undefined): void {
    clearTimeout(this.#noticeTimer);
    if (notice) this.#noticeTimer = setTimeout(() => this.#say(undefined), notice.isError ? 3 * noticeMs : noticeMs);
    this.#notice = notice;
    this.#draw();
  }

  #replaceFound(found: TreeNode | undefined): void {
    if (this.#found) this.#tree.remove(this.#found);
    this.#found = found;
  }

  get #isDump(): boolean {
    return this.context.target.dump !== undefined;
  }

  #schedule(): void {
    this.#poller.set(this.#isShown && !this.#isPaused && !this.#hasEnded && !this.#isDump);
  }

  async #fetchDetails(again: boolean): Promise<void> {
    if (this.#showsDetails && !this.#hasEnded) await this.#details.fetch(this.#selected, again);
  }

  #pinnedIfAny(): TreeNode[] {
    return this.#pins.paths.length > 0 ? [this.#pinned] : [];
  }

  /** The nodes that have no row themselves, and whose children are the first level. */
  #trunk(): TreeNode[] {
    return this.#found ? [this.#found] : [this.#roots, ...(this.#roots.children ?? [])];
  }

  #update(): void {
    const filter = this.#mode === "filter" ? this.#text.trim().toLowerCase() : "";
    const level = this.#trunk().at(-1)?.children;
    const nodes = level ? [...(this.#found ? [] : this.#pinnedIfAny()), ...level] : [];
    this.#rows = rowsOf(nodes, { filter, hasEnded: this.#hasEnded });
    this.#selected = this.#selected && nearest(this.#rows, this.#selected);
    this.#draw();
    void this.#fetchDetails(false);
  }

  #actionContext(): ActionContext {
    const { readOnly = false, capabilities } = this.context.target;
    const hasConsole = capabilities.includes("scripts");
    return {
      hasEnded: this.#hasEnded,
      readOnly,
      pins: this.#pins.paths,
      canStore: hasConsole,
      canEdit: hasConsole,
      ...abilitiesOf(this.context.target),
    };
  }

  #draw(): void {
    const trunk = this.#trunk();
    const failure = this.#hasEnded ? undefined : trunk.find((node) => node.failure)?.failure;
    const state: ObjectsState = {
      ...this.#actionContext(),
      rows: this.#rows,
      selected: this.#selected,
      details: this.#selected && this.#showsDetails ? this.#details.describe(this.#selected) : undefined,
      showsDetails: this.#showsDetails,
      isShown: this.#isShown,
      mode: this.#mode,
      text: this.#text,
      isPaused: this.#isPaused,
      formatters: this.#formatters.choice,
      isLoading: !this.#hasEnded && !failure && trunk.some((node) => !node.children),
      failure,
      notice: this.#notice,
      edit: this.#edit,
    };
    this.view(state, this);
  }
}

/** The same row or, where that has gone, the closest one above it in the tree. */
function nearest(rows: readonly Row[], row: Row): Row | undefined {
  for (const { id } of [row, ...lineage(row.node)]) {
    const found = rows.find((other) => other.id === id);
    if (found) return found;
  }
  return undefined;
}
