import { addressOf, lineage, type TreeNode } from "../../object-tree/node";
import { ObjectTree } from "../../object-tree/object-tree";
import { type ActionContext, type ActionId, abilitiesOf, actionsFor } from "../../object-tree/row-actions";
import { RowCommands } from "../../object-tree/row-commands";
import { type Row, rowsOf } from "../../object-tree/rows";
import { failureNotice, type Notice } from "../../platform/notice";
import { Poller } from "../../platform/poller";
import type { PanelContext, PanelPresenter } from "../../toolbox/panel";
import type { ValueAddress } from "../../toolbox/workbench";
import type { MenuItem } from "../../widgets/menu-item";
import { type Details, DetailsPresenter } from "./details/details-presenter";
import { assign, beginEdit, type Edit } from "./edit";
import { Finder, type FindMode } from "./finder";
import { type FormatterChoice, FormatterSetting } from "./formatter-setting";
import { objectsCommands } from "./objects-commands";
import { PinnedRows } from "./pinned-rows";

const refreshMs = 1000;

const noticeMs = 5000;

export interface ObjectsState extends ActionContext {
  readonly rows: readonly Row[];
  readonly selected?: Row;
  readonly details?: Details;
  readonly showsDetails: boolean;
  readonly isShown: boolean;
  readonly mode: FindMode;
  readonly text: string;
  readonly isPaused: boolean;
  readonly isLate: boolean;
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
  readonly #pins: PinnedRows;
  readonly #finder: Finder;
  readonly #rowCommands: RowCommands;
  readonly #formatters: FormatterSetting;
  /** Nothing is read before this, so that formatters which are off never run. */
  readonly #configured: Promise<void>;
  readonly #stopWarnings: () => void;
  readonly #poller = new Poller(
    () => this.refresh(),
    refreshMs,
    () => this.#draw(),
  );
  readonly #roots: TreeNode;

  #rows: readonly Row[] = [];
  #inView: readonly Row[] = [];
  #selected: Row | undefined;

  #notice: Notice | undefined;
  #edit: Edit | undefined;
  #showsDetails = true;
  #isShown = false;
  #isPaused = false;
  #hasEnded = false;

  #noticeTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    readonly context: PanelContext,
    private readonly view: (state: ObjectsState, presenter: ObjectsPresenter) => void,
  ) {
    this.#tree = new ObjectTree(context.commands, () => this.#update());
    this.#rowCommands = new RowCommands(context, this.#tree, (notice) => this.#say(notice));
    this.#details = new DetailsPresenter(context.commands, () => this.#draw());
    this.#pins = new PinnedRows(
      context,
      this.#tree,
      (notice) => this.#say(notice),
      () => this.#update(),
    );
    this.#finder = new Finder(this.#tree, () => this.#update());
    this.#roots = this.#tree.plant({ kind: "roots" });

    this.#formatters = new FormatterSetting(context);
    this.#configured = this.#formatters.load().catch((error) => this.#say(failureNotice(error)));
    this.#stopWarnings = context.commands.onWarning((message) =>
      this.#say({ text: `${message.replaceAll("`", "")} The Agent panel keeps such reports.`, isError: true }),
    );
    this.#update();
    void this.#pins.load(this.#configured);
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
    this.#finder.end();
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
    const tops = this.#finder.found ? [this.#finder.found] : [...this.#pins.nodes, this.#roots];
    await Promise.all(tops.map((top) => this.#tree.refresh(top, wanted)));
    await this.#fetchDetails(true);
  }

  refreshNow(): Promise<void> {
    this.#tree.hurry();
    return this.refresh();
  }

  async setFormatters(choice: FormatterChoice): Promise<void> {
    await this.#formatters.set(choice).catch((error) => this.#say(failureNotice(error)));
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

  find(mode: FindMode, text: string): void {
    this.#finder.type(mode, text);
  }

  submit(): Promise<void> {
    return this.#finder.submit();
  }

  /** Does nothing where the row does not offer the action. */
  async perform(id: ActionId, row: Row): Promise<void> {
    const offered = id === "typeSource" ? "source" : id;
    if (!actionsFor(row, this.#actionContext()).some((action) => action.id === offered)) return;
    const { node } = row;
    switch (id) {
      case "pin":
        return this.#pins.toggle(node.path);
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
    return objectsCommands(this.#state, this);
  }

  #say(notice: Notice | undefined): void {
    clearTimeout(this.#noticeTimer);
    if (notice) this.#noticeTimer = setTimeout(() => this.#say(undefined), notice.isError ? 3 * noticeMs : noticeMs);
    this.#notice = notice;
    this.#draw();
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

  /** The nodes that have no row themselves, and whose children are the first level. */
  #trunk(): TreeNode[] {
    return this.#finder.found ? [this.#finder.found] : [this.#roots, ...(this.#roots.children ?? [])];
  }

  #update(): void {
    const { filter } = this.#finder;
    const level = this.#trunk().at(-1)?.children;
    const nodes = level ? [...(this.#finder.found ? [] : this.#pins.nodes), ...level] : [];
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
    this.view(this.#state, this);
  }

  get #state(): ObjectsState {
    const trunk = this.#trunk();
    const failure = this.#hasEnded ? undefined : trunk.find((node) => node.failure)?.failure;
    return {
      ...this.#actionContext(),
      rows: this.#rows,
      selected: this.#selected,
      details: this.#selected && this.#showsDetails ? this.#details.describe(this.#selected) : undefined,
      showsDetails: this.#showsDetails,
      isShown: this.#isShown,
      mode: this.#finder.mode,
      text: this.#finder.text,
      isPaused: this.#isPaused,
      isLate: this.#poller.isLate,
      formatters: this.#formatters.choice,
      isLoading: !this.#hasEnded && !failure && trunk.some((node) => !node.children),
      failure,
      notice: this.#notice,
      edit: this.#edit,
    };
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
