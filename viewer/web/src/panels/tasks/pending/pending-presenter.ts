import { Poller } from "../../../platform/poller";
import { watchActions } from "../../../probes/watch-actions";
import { messageOf } from "../../../protocol/request-error";
import type { PanelContext, PanelPresenter } from "../../../toolbox/panel";
import { visibleLines } from "../../../values/text";
import type { MenuItem } from "../../../widgets/menu";
import { type ActionContext, abilitiesOf, actionsFor } from "../../objects/row-actions";
import { type Notice, RowCommands } from "../../objects/row-commands";
import { lineage } from "../../objects/tree/node";
import { type MappedGroup, type MappedSnapshot, mapSnapshot, matches, stackText } from "./mapped-snapshot";
import { OpenGroup } from "./open-group";
import { type PendingRow, pendingRows } from "./pending-rows";

const repeatMs = 2000;
const valuesMs = 1000;

/** A snapshot stops the app for a moment, so only the first is taken unasked. */
export class PendingPresenter implements PanelPresenter {
  snapshot: MappedSnapshot | undefined;
  takenAt = 0;
  failure: string | undefined;
  notice: Notice | undefined;
  filter = "";
  selectedId: string | undefined;
  inView: readonly PendingRow[] = [];
  isBusy = false;
  repeats = false;
  hasEnded = false;
  readonly #opened = new Map<string, OpenGroup>();
  readonly #snapshots = new Poller(() => this.refresh(false), repeatMs);
  readonly #values = new Poller(() => this.#refreshValues(), valuesMs);
  readonly #stopListening: () => void;
  #isShown = false;

  constructor(
    readonly context: PanelContext,
    private readonly draw: () => void,
  ) {
    this.#stopListening = context.code.onChange(() => void this.#remap());
  }

  get groups(): MappedGroup[] {
    return this.snapshot?.groups.filter((group) => matches(group, this.filter)) ?? [];
  }

  get rows(): PendingRow[] {
    return pendingRows(this.groups, this.#opened, (frame) => this.context.code.isIgnored(frame), this.hasEnded);
  }

  get abilities(): ActionContext {
    const { target } = this.context;
    const canStore = target.capabilities.includes("scripts");
    return { ...abilitiesOf(target), hasEnded: this.hasEnded, readOnly: target.readOnly === true, pins: [], canStore };
  }

  setShown(shown: boolean): void {
    this.#isShown = shown;
    if (shown && !this.snapshot) void this.refresh();
    this.#poll();
  }

  end(): void {
    this.hasEnded = true;
    for (const open of this.#opened.values()) open.tree.freeze();
    this.#poll();
  }

  dispose(): void {
    this.#stopListening();
  }

  setRepeats(repeats: boolean): void {
    this.repeats = repeats;
    this.#poll();
  }

  setFilter(filter: string): void {
    this.filter = filter;
    this.draw();
  }

  select(id: string): void {
    this.selectedId = id;
    this.draw();
  }

  /** A repeat leaves the values that are open as they are, so that they can be read. */
  async refresh(reloadsValues = true): Promise<void> {
    if (this.isBusy || this.hasEnded) return;
    this.isBusy = true;
    this.draw();
    try {
      const isFirst = !this.snapshot;
      this.snapshot = await mapSnapshot(await this.context.commands.tasks.snapshot(), this.context);
      [this.takenAt, this.failure] = [Date.now(), undefined];
      for (const [key, open] of this.#opened) {
        const group = this.snapshot.groups.find((other) => other.key === key);
        if (!group) this.#close(key);
        else if (reloadsValues) void open.load(group);
      }
      if (isFirst && this.snapshot.groups[0]) this.#open(this.snapshot.groups[0]);
    } catch (error) {
      if (!this.hasEnded) this.failure = messageOf(error);
    }
    this.isBusy = false;
    this.draw();
  }

  /** Opens and selects a group, as a warning's link does. */
  reveal(key: string): void {
    const group = this.snapshot?.groups.find((other) => other.key === key);
    if (!group) return;
    if (!matches(group, this.filter)) this.filter = "";
    this.#open(group);
    this.select(key);
  }

  setOpen(row: PendingRow, open: boolean): void {
    if (row.kind !== "group") void (row.value && row.open?.tree.setOpen(row.value.node, open));
    else if (open) this.#open(row.group);
    else this.#close(row.group.key);
    this.draw();
  }

  /** Goes round at either end. */
  step({ group, open }: PendingRow, by: number): void {
    if (!this.hasEnded) void open?.load(group, (open.sample + by + group.samples) % group.samples);
  }

  toggleFold({ group, open }: PendingRow): void {
    if (!open) return;
    open.isUnfolded = !open.isUnfolded;
    if (!this.hasEnded) void open.load(group);
    this.draw();
  }

  rowCommands({ open }: PendingRow): RowCommands | undefined {
    return open && new RowCommands(this.context, open.tree, (notice) => this.#say(notice));
  }

  actionsOf(row: PendingRow): MenuItem[] {
    const { value } = row;
    const own = (value && row.kind !== "frame" ? actionsFor(value, this.abilities) : []).map((action) => ({
      ...action,
      run: () => value && this.rowCommands(row)?.perform(action.id, value),
    }));
    if (row.kind === "frame")
      own.push({
        id: "source",
        label: "Show in Sources",
        shortcut: "Alt+U",
        run: async () => this.context.workbench.openSource(row.frame),
      });
    const steps = [
      { label: "Next stack", shortcut: "Alt+N", run: () => this.step(row, 1) },
      { label: "Previous stack", shortcut: "Alt+B", run: () => this.step(row, -1) },
    ];
    const copy = { label: "Copy stack", shortcut: "Alt+T", run: () => this.#copy(row.group) };
    const watch = row.kind === "frame" ? watchActions(row.frame, this.context) : [];
    return [...own, ...watch, ...(row.open && row.group.samples > 1 && !this.hasEnded ? steps : []), copy];
  }

  async #copy(group: MappedGroup): Promise<void> {
    try {
      await this.context.platform.copy(visibleLines(stackText(group)));
      this.#say({ text: "Copied the stack." });
    } catch (error) {
      this.#say({ text: `Could not copy the stack. ${messageOf(error)}`, isError: true });
    }
  }

  #say(notice: Notice): void {
    this.notice = notice;
    this.draw();
  }

  #poll(): void {
    const isLive = this.#isShown && !this.hasEnded;
    this.#snapshots.set(isLive && this.repeats);
    this.#values.set(isLive);
    this.draw();
  }

  #open(group: MappedGroup): void {
    if (this.#opened.has(group.key)) return;
    const open = new OpenGroup(this.context, this.draw);
    this.#opened.set(group.key, open);
    if (!this.hasEnded) void open.load(group);
  }

  #close(key: string): void {
    this.#opened.get(key)?.close();
    this.#opened.delete(key);
  }

  async #remap(): Promise<void> {
    const before = this.snapshot;
    const mapped = before && (await mapSnapshot(before, this.context));
    if (this.snapshot !== before) return;
    this.snapshot = mapped;
    for (const group of this.hasEnded ? [] : (mapped?.groups ?? [])) void this.#opened.get(group.key)?.load(group);
    this.draw();
  }

  async #refreshValues(): Promise<void> {
    const wanted = new Set(this.inView.flatMap(({ value }) => (value ? lineage(value.node) : [])));
    for (const { tree, nodes } of [...this.#opened.values()]) {
      for (const node of nodes) if (node.open && wanted.has(node)) await tree.refresh(node, wanted);
    }
  }
}
