import { copyText, failureNotice, type Notice } from "../platform/notice";
import { writeList } from "../recording/files/write-list";
import type { ListKind, LiveProcess } from "../recording/list-row";
import type { RecordList } from "../recording/record-list";
import { type KnownList, linkTasks } from "../recording/session";
import type { PanelContext } from "../toolbox/panel";
import { type MenuItem, switchItem } from "../widgets/menu-item";
import type { Suggestion } from "../widgets/suggest-field";

const mostSuggestions = 200;

export const nouns: Readonly<Record<ListKind, string>> = {
  log: "log",
  exception: "exception",
  event: "event",
  request: "request",
  metric: "sample",
  span: "span",
  hit: "hit",
};

/** What every list has: its filter, pause, clear, preserve and export, and a line for what it has to say. */
export class ListControls {
  readonly list: RecordList;
  readonly #unsubscribe: () => void;
  notice: Notice | undefined;
  isShown = false;

  /** The rows' changes are heard of while hidden too, but drawn only while shown. */
  constructor(
    readonly context: PanelContext,
    kind: ListKind,
    readonly draw: () => void,
    onRows?: () => void,
  ) {
    this.list = context.recording.lists[kind];
    this.#unsubscribe = context.recording.onChange((kinds) => {
      if (!kinds.has(kind)) return;
      onRows?.();
      if (this.isShown) draw();
    });
  }

  get isPaused(): boolean {
    return this.context.recording.isPaused(this.list.kind);
  }

  get isUnwatched(): boolean {
    return !this.isPaused && !this.context.recording.session.items("resources").has(this.list.kind);
  }

  get isFile(): boolean {
    return this.context.recording.file !== undefined;
  }

  /** Undefined where there is nothing to link: no stacks, or no process whose agent can. */
  get linksTasks(): boolean | undefined {
    const { live, session } = this.context.recording;
    const isOn = session.items("switches").has(linkTasks);
    const isOffered = isOn || live.some(({ target }) => target.capabilities.includes("links"));
    return isOffered && this.list.kind !== "metric" ? isOn : undefined;
  }

  async setSwitch(key: string, isOn: boolean): Promise<void> {
    await (isOn ? this.addToSession("switches", key) : this.removeFromSession("switches", key));
  }

  setShown(shown: boolean): void {
    if (shown === this.isShown) return;
    this.isShown = shown;
    if (!shown) return;
    void this.watch();
    this.draw();
  }

  async watch(): Promise<void> {
    if (this.isUnwatched) this.notice = undefined;
    await this.attempt(() => this.context.recording.want(this.list.kind));
  }

  dispose(): void {
    this.#unsubscribe();
  }

  commands(): MenuItem[] {
    const many = `${nouns[this.list.kind]}s`;
    const pause = { label: `${this.isPaused ? "Resume" : "Pause"} recording ${many}`, run: () => this.togglePause() };
    const { linksTasks } = this;
    const preserves = this.context.recording.preserve.isOn;
    const switches = [
      pause,
      ...(this.list.kind === "log" ? [] : [{ label: `Clear the ${many}`, run: () => this.clear() }]),
      switchItem("Preserve", preserves, (isOn) => this.setPreserve(isOn)),
      ...(linksTasks === undefined
        ? []
        : [switchItem("Link tasks", linksTasks, (isOn) => this.setSwitch(linkTasks, isOn))]),
    ];
    return [...(this.isFile ? [] : switches), ...this.exports()];
  }

  setFilter(text: string): void {
    this.list.setFilter(text);
    this.draw();
  }

  suggestFilter(text: string): Suggestion[] {
    return this.list.suggest(text, this.context.recording.hasSeveral);
  }

  clear(): void {
    this.list.clear();
    this.context.recording.changed(this.list.kind);
    this.say(undefined);
  }

  async togglePause(): Promise<void> {
    await this.attempt(() => this.context.recording.setPaused(this.list.kind, !this.isPaused));
  }

  async setPreserve(preserve: boolean): Promise<void> {
    await this.attempt(() => this.context.recording.preserve.set(preserve));
  }

  /** For all rows and, with a filter, for those that pass it. */
  exports(
    format = "JSON",
    write = (isFiltered: boolean) => writeList(this.list, isFiltered, this.context.recording.stacks),
  ): MenuItem[] {
    const many = `${nouns[this.list.kind]}s`;
    return (this.list.isFiltered ? [true, false] : [false]).map((isFiltered) => ({
      label: `Export ${isFiltered ? "the filtered" : "all"} ${many} as ${format}`,
      run: () => this.attempt(async () => this.#save(format, await write(isFiltered)), "Could not export the list."),
    }));
  }

  async copy(what: string, text: string | Promise<string>, remark = ""): Promise<void> {
    const notice = await copyText(this.context.platform, what, text);
    this.say(notice.isError ? notice : { text: `${notice.text} ${remark}`.trim() });
  }

  async addToSession(list: KnownList, key: string, value?: string): Promise<void> {
    await this.attempt(() => this.context.recording.session.add(list, key, value));
  }

  async removeFromSession(list: KnownList, key: string): Promise<void> {
    await this.attempt(() => this.context.recording.session.remove(list, key));
  }

  /** What the live processes offer that contains the text. One that cannot answer offers nothing. */
  async suggestFrom(
    text: string,
    ask: (process: LiveProcess) => Promise<readonly Omit<Suggestion, "text">[]>,
  ): Promise<Suggestion[]> {
    const offers = (
      await Promise.all(this.context.recording.live.map((process) => ask(process).catch(() => [])))
    ).flat();
    return [...new Map(offers.map((offer) => [offer.label, offer])).values()]
      .filter(({ label }) => label.toLowerCase().includes(text.trim().toLowerCase()))
      .sort((a, b) => a.label.localeCompare(b.label))
      .slice(0, mostSuggestions)
      .map((offer) => ({ ...offer, text: offer.label }));
  }

  /** A failure becomes the notice. */
  async attempt<T>(job: () => Promise<T>, preface = ""): Promise<T | undefined> {
    try {
      return await job();
    } catch (error) {
      this.notice = failureNotice(error, preface);
      return undefined;
    } finally {
      this.draw();
    }
  }

  say(notice: Notice | undefined): void {
    this.notice = notice;
    this.draw();
  }

  #save(format: string, content: Blob): void {
    const stamp = new Date().toISOString().replace(/[-:]|\..*/g, "");
    const name = `inspector-${this.list.kind}s-${stamp}Z.${format.toLowerCase()}`;
    this.context.platform.save(name, content);
    this.say({ text: `Exported ${name}.` });
  }
}
