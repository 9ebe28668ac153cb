import { valueActions } from "../../../object-tree/value-lines";
import type { Entry } from "../../../outline/outline";
import { Outline, type OutlineLine } from "../../../outline/outline";
import { Poller } from "../../../platform/poller";
import { messageOf } from "../../../protocol/request-error";
import type { Frame } from "../../../protocol/specs.generated";
import { frameActions } from "../../../sources/frame-actions";
import type { PanelContext, PanelPresenter } from "../../../toolbox/panel";
import { type MenuItem, switchItem } from "../../../widgets/menu-item";
import { type MappedGroup, type MappedSnapshot, mapSnapshot, matches, stackText } from "./mapped-snapshot";
import { OpenGroup } from "./open-group";
import { entriesWithin, type PendingTopic } from "./pending-entries";

const repeatMs = 2000;
const valuesMs = 1000;

type Line = OutlineLine<PendingTopic>;

/** A snapshot stops the app for a moment, so only the first is taken unasked. */
export class PendingPresenter implements PanelPresenter {
  readonly outline: Outline<PendingTopic>;
  snapshot: MappedSnapshot | undefined;
  lines: readonly Line[] = [];
  takenAt = 0;
  failure: string | undefined;
  filter = "";
  repeats = false;
  hasEnded = false;
  readonly #opened = new Map<string, OpenGroup>();
  readonly #snapshots = new Poller(() => this.refresh(false), repeatMs);
  readonly #values = new Poller(() => this.outline.refreshValues(), valuesMs);
  readonly #stopListening: () => void;
  #reading: Promise<void> | undefined;
  #isShown = false;

  constructor(
    readonly context: PanelContext,
    private readonly view: () => void,
  ) {
    this.outline = new Outline(context, () => this.#draw());
    this.#stopListening = context.code.onChange(() => void this.#remap());
  }

  get isBusy(): boolean {
    return this.#reading !== undefined;
  }

  setShown(shown: boolean): void {
    this.#isShown = shown;
    if (shown && !this.snapshot) void this.refresh();
    this.#poll();
  }

  end(): void {
    this.hasEnded = true;
    this.outline.end();
    this.#poll();
  }

  dispose(): void {
    this.#stopListening();
    this.outline.dispose();
  }

  async commands(): Promise<MenuItem[]> {
    return [
      { label: "Take a new snapshot", run: () => this.refresh() },
      switchItem("Repeat", this.repeats, (isOn) => this.setRepeats(isOn)),
    ];
  }

  setRepeats(repeats: boolean): void {
    this.repeats = repeats;
    this.#poll();
  }

  setFilter(filter: string): void {
    this.filter = filter;
    this.#draw();
  }

  /** Joins the reading that is under way. A repeat leaves the values that are open as they are, so that they can be read. */
  refresh(reloadsValues = true): Promise<void> {
    if (this.hasEnded) return Promise.resolve();
    this.#reading ??= this.#read(reloadsValues).finally(() => {
      this.#reading = undefined;
      this.#draw();
    });
    this.#draw();
    return this.#reading;
  }

  /** Opens and selects a group, as a warning's link does. */
  reveal(key: string): void {
    const group = this.snapshot?.groups.find((other) => other.key === key);
    if (!group) return;
    if (!matches(group, this.filter)) this.filter = "";
    this.outline.setOpen(key, true);
    this.outline.select(key);
  }

  /** In a new snapshot, the largest group that passes through the first of these methods that any does. */
  async showWaiting(frames: readonly Frame[]): Promise<void> {
    await this.refresh();
    const passes = ({ steps }: MappedGroup, { name }: Frame) =>
      steps.some((step) => typeof step !== "string" && step.name === name);
    const own = frames.filter((frame) => !frame.link && !this.context.code.isIgnored(frame));
    const [group] = own.flatMap((frame) =>
      (this.snapshot?.groups ?? []).filter((one) => passes(one, frame)).sort((a, b) => b.count - a.count),
    );
    if (group) this.reveal(group.key);
    const text = "No async method of that request is waiting. It may have ended, or block a thread: see Threads.";
    this.outline.say(group || this.failure ? undefined : { text, isError: true });
  }

  /** Goes round at either end. */
  step(group: MappedGroup, by: number): void {
    const open = this.#opened.get(group.key);
    if (!this.hasEnded) void open?.load(group, (open.sample + by + group.samples) % group.samples);
  }

  toggleFold(group: MappedGroup): void {
    const open = this.#opened.get(group.key);
    if (!open) return;
    open.isUnfolded = !open.isUnfolded;
    if (!this.hasEnded) void open.load(group);
    this.#draw();
  }

  actionsOf(line: Line): MenuItem[] {
    const at = this.lines.findIndex(({ id }) => id === line.id);
    const head = this.lines.findLast(({ level }, index) => index <= at && level === 1);
    if (head?.kind !== "topic" || line.kind === "stack") return [];
    const [{ group }, { topic }] = [head.topic, line];
    const steps = [
      { label: "Next stack", shortcut: "Alt+N", run: () => this.step(group, 1) },
      { label: "Previous stack", shortcut: "Alt+B", run: () => this.step(group, -1) },
    ];
    return [
      ...(topic?.kind === "awaited" && line.kind === "value" ? valueActions(line, this.outline) : []),
      ...(topic?.kind === "frame" ? frameActions(topic.frame, this.context) : []),
      ...(topic?.kind === "fold" ? [{ label: topic.text, shortcut: "Enter", run: () => this.toggleFold(group) }] : []),
      ...(head.expanded && group.samples > 1 && !this.hasEnded ? steps : []),
      { label: "Copy stack", shortcut: "Alt+T", run: () => this.outline.copy("the stack", stackText(group)) },
    ];
  }

  async #read(reloadsValues: boolean): Promise<void> {
    try {
      const isFirst = !this.snapshot;
      this.snapshot = await mapSnapshot(await this.context.commands.tasks.snapshot(), this.context);
      [this.takenAt, this.failure] = [Date.now(), undefined];
      if (reloadsValues) this.#reloadValues();
      if (isFirst && this.snapshot.groups[0]) this.outline.setOpen(this.snapshot.groups[0].key, true);
    } catch (error) {
      if (!this.hasEnded) this.failure = messageOf(error);
    }
  }

  async #remap(): Promise<void> {
    const before = this.snapshot;
    const mapped = before && (await mapSnapshot(before, this.context));
    if (this.snapshot !== before) return;
    this.snapshot = mapped;
    if (!this.hasEnded) this.#reloadValues();
    this.#draw();
  }

  #reloadValues(): void {
    for (const group of this.snapshot?.groups ?? []) void this.#opened.get(group.key)?.load(group);
  }

  #poll(): void {
    const isLive = this.#isShown && !this.hasEnded;
    this.#snapshots.set(isLive && this.repeats);
    this.#values.set(isLive);
    this.#draw();
  }

  #openGroup(group: MappedGroup): OpenGroup {
    const known = this.#opened.get(group.key);
    if (known) return known;
    const open = new OpenGroup(this.context, () => {
      this.#draw();
      void this.outline.refreshValues();
    });
    this.#opened.set(group.key, open);
    if (!this.hasEnded) void open.load(group);
    return open;
  }

  /** A group that has been closed, or has gone, lets go of its values. */
  #draw(): void {
    const groups = this.snapshot?.groups ?? [];
    const entryOf = (group: MappedGroup): Entry<PendingTopic> => ({
      kind: "topic",
      id: group.key,
      topic: { kind: "group", group },
      children: () => entriesWithin(group, this.#openGroup(group), (frame) => this.context.code.isIgnored(frame)),
    });
    this.lines = this.outline.layOut(groups.filter((group) => matches(group, this.filter)).map(entryOf));
    for (const [key, open] of this.hasEnded ? [] : this.#opened) {
      if (this.outline.isOpen(key) && groups.some((group) => group.key === key)) continue;
      open.close();
      this.#opened.delete(key);
    }
    this.view();
  }
}
