import type { Line } from "../../lists/lines";
import { ListPresenter } from "../../lists/list-presenter";
import type { ListRow } from "../../recording/list-row";
import type { PanelContext } from "../../toolbox/panel";
import type { ItemList } from "../../widgets/item-list";
import type { MenuItem } from "../../widgets/menu-item";
import { canCurl, curlOf, hasSecrets } from "./curl";
import { harOf } from "./har";
import { ruleLike } from "./rules/rule-draft";
import { RulesPresenter } from "./rules/rules-presenter";

export interface NetworkState {
  readonly items: ItemList<Line>;
  /** The request that the details pane shows. */
  readonly chosen?: ListRow;
  readonly isRevealed: boolean;
}

export class NetworkPresenter extends ListPresenter {
  readonly rules = new RulesPresenter(this.controls);
  #revealed: ListRow | undefined;

  constructor(
    context: PanelContext,
    private readonly view: (state: NetworkState, presenter: NetworkPresenter) => void,
  ) {
    super(context, "request");
  }

  override setShown(shown: boolean): void {
    super.setShown(shown);
    this.rules.refresh();
  }

  override dispose(): void {
    super.dispose();
    this.rules.dispose();
  }

  override async commands(): Promise<MenuItem[]> {
    return [...this.controls.commands(), ...this.#harExports(), ...this.rules.commands()];
  }

  exports(): MenuItem[] {
    return [...this.controls.exports(), ...this.#harExports()];
  }

  /** Holds for that one request, while it stays selected. */
  setRevealed(row: ListRow | undefined): void {
    this.#revealed = row;
    this.draw();
  }

  actionsFor(row: ListRow): MenuItem[] {
    const { request } = row.record;
    if (!request || !canCurl(request)) return this.#waitActions(row);
    const run = () => {
      const isRevealed = row === this.#revealed;
      const remark = !hasSecrets(request)
        ? ""
        : isRevealed
          ? "It has the real credentials."
          : "Credentials are masked: reveal them first to copy them.";
      return this.controls.copy("the curl command", curlOf(request, isRevealed), remark);
    };
    const takesRules = request.direction === "outgoing" && !this.controls.isFile && !this.rules.obstacle;
    const addRule = { label: "Make a rule…", run: () => this.rules.edit(ruleLike(request)) };
    return [
      ...this.#waitActions(row),
      { label: "Copy as curl", shortcut: "Alt+J", run },
      ...(takesRules ? [addRule] : []),
    ];
  }

  protected draw(): void {
    const items = this.lines.linesOf(this.controls.list.shown);
    const line = this.lines.selectedIn(items);
    const chosen = line?.kind === "row" && line.row.record.request ? line.row : undefined;
    if (chosen !== this.#revealed) this.#revealed = undefined;
    this.rules.refresh();
    this.view({ items, chosen, isRevealed: this.#revealed !== undefined }, this);
  }

  /** The Tasks panel in view is that of this panel's process. */
  #waitActions({ record, process, stack, isAbandoned }: ListRow): MenuItem[] {
    const { target, recording, workbench } = this.context;
    const isOwn = process?.live?.target === target && target.capabilities.includes("tasks");
    if (!record.request?.pending || isAbandoned || !isOwn || !stack) return [];
    const run = async () => workbench.showWaiting(await recording.stacks.mapped(stack));
    return [{ label: "What does it wait for?", shortcut: "Alt+W", run }];
  }

  #harExports(): MenuItem[] {
    const { list } = this.controls;
    return this.controls.exports("HAR", async (isFiltered) =>
      harOf(isFiltered ? list.shown : list.rows, this.context.commands.toolVersion),
    );
  }
}
