import { Outline, type OutlineLine } from "../../../outline/outline";
import { Poller } from "../../../platform/poller";
import { messageOf } from "../../../protocol/request-error";
import type { Frame, ThreadGroup, ThreadReport } from "../../../protocol/specs.generated";
import { frameText } from "../../../sources/frames";
import type { PanelContext, PanelPresenter } from "../../../toolbox/panel";
import { type MenuItem, switchItem } from "../../../widgets/menu-item";
import { ThreadEntries, type Topic } from "./thread-entries";
import { groupWord } from "./thread-words";

const valuesMs = 1000;
const repeatMs = 2000;

export interface ThreadsState {
  readonly lines: readonly OutlineLine<Topic>[];
  readonly snapshot?: ThreadEntries;
  /** In microseconds since 1970. */
  readonly takenAt: number;
  readonly filter: string;
  readonly repeats: boolean;
  readonly hasEnded: boolean;
  readonly failure?: string;
}

/** A snapshot stops the app, so one is taken only when the view is shown, on request, or while the user has it repeat. */
export class ThreadsPresenter implements PanelPresenter {
  readonly outline: Outline<Topic>;
  readonly #values = new Poller(() => this.outline.refreshValues(), valuesMs);
  readonly #repeater = new Poller(() => this.refresh(), repeatMs);
  #state: Omit<ThreadsState, "lines"> = { takenAt: 0, filter: "", repeats: false, hasEnded: false };
  #frames = new Map<ThreadGroup, readonly Frame[]>();
  #pool: string | undefined;
  #reading: Promise<void> | undefined;
  #isShown = false;

  constructor(
    readonly context: PanelContext,
    private readonly view: (state: ThreadsState) => void,
  ) {
    this.outline = new Outline(context, () => this.#set({}));
  }

  get isDump(): boolean {
    return this.context.target.dump !== undefined;
  }

  setShown(shown: boolean): void {
    if (shown === this.#isShown) return;
    this.#isShown = shown;
    if (shown && !(this.isDump && this.#state.snapshot)) void this.refresh();
    this.#set({});
  }

  end(): void {
    this.outline.end();
    this.#set({ hasEnded: true, failure: undefined });
  }

  dispose(): void {
    this.setShown(false);
    this.outline.dispose();
    if (this.#pool) void this.context.commands.release(this.#pool);
  }

  async commands(): Promise<MenuItem[]> {
    const repeating = switchItem("Repeat", this.#state.repeats, (isOn) => this.setRepeats(isOn));
    return this.isDump ? [] : [{ label: "Read the threads again", run: () => this.refresh() }, repeating];
  }

  /** Joins the reading that is under way, if there is one: two at once would release each other's handles. */
  refresh(): Promise<void> {
    this.#reading ??= this.#read().finally(() => {
      this.#reading = undefined;
    });
    return this.#reading;
  }

  setRepeats(repeats: boolean): void {
    this.#set({ repeats });
  }

  setFilter(filter: string): void {
    this.#set({ filter });
  }

  /** Opens and selects the row that has this thread's stack. */
  goTo(thread: number): void {
    const path = this.#state.snapshot?.pathTo(thread) ?? [];
    this.#state = { ...this.#state, filter: "" };
    for (const id of path) this.outline.setOpen(id, true);
    this.outline.select(path.at(-1) ?? "");
  }

  framesOf(group: ThreadGroup): readonly Frame[] {
    const { stacks } = this.outline;
    return stacks.framesOf(stacks.share(group.stack)) ?? [];
  }

  copyStack(frames: readonly Frame[]): Promise<void> {
    return this.outline.copy("the stack", frames.map(frameText).join("\n"));
  }

  async #read(): Promise<void> {
    if (this.#state.hasEnded) return;
    const { commands } = this.context;
    try {
      this.#pool ??= await commands.createPool();
      const snapshot = new ThreadEntries(await commands.threads(this.#pool));
      const takenAt = Date.now() * 1000;
      this.#frames = await this.#map(snapshot.report);
      this.#set({ snapshot, takenAt, failure: undefined });
      await commands.keep(this.#pool, snapshot.handles);
    } catch (error) {
      if (!this.#state.hasEnded) this.#set({ failure: messageOf(error) });
    }
  }

  // All at once and before drawing, so that the filter can search them and rows do not jump.
  async #map({ groups }: ThreadReport): Promise<Map<ThreadGroup, readonly Frame[]>> {
    const { code, target } = this.context;
    const { stacks } = this.outline;
    await code.commands.listModules(target.actor);
    const frames = await Promise.all(groups.map(({ stack }) => code.map(stack.frames)));
    groups.forEach(({ stack }, index) => {
      stacks.share(stack).frames = frames[index];
    });
    return new Map(groups.map((group, index) => [group, frames[index] ?? []]));
  }

  #passes(group: ThreadGroup, words: readonly string[]): boolean {
    if (words.length === 0) return true;
    const text = [
      groupWord(group),
      ...group.threads.map(({ id, name = "", wait }) => `${id} ${name} ${wait?.object?.type ?? ""}`),
      ...(this.#frames.get(group) ?? []).map(({ name, source }) => `${name} ${source?.file ?? ""}`),
    ]
      .join("\n")
      .toLowerCase();
    return words.every((word) => (word.startsWith("-") ? !text.includes(word.slice(1)) : text.includes(word)));
  }

  #set(change: Partial<ThreadsState>): void {
    this.#state = { ...this.#state, ...change };
    const { snapshot, filter, repeats, hasEnded } = this.#state;
    const isLive = this.#isShown && !hasEnded && !this.isDump;
    this.#values.set(isLive);
    this.#repeater.set(isLive && repeats);
    if (!this.#isShown) return;

    const words = filter.toLowerCase().match(/-?[^\s-]\S*/g) ?? [];
    const lines = this.outline.layOut(snapshot?.entries((group) => this.#passes(group, words)) ?? []);
    this.view({ ...this.#state, lines });
  }
}
