import type { Line } from "../../lists/lines";
import { ListPresenter } from "../../lists/list-presenter";
import { Poller } from "../../platform/poller";
import { messageOf } from "../../protocol/request-error";
import type { Evaluated } from "../../protocol/specs.generated";
import { bindSelection, evaluate, isUnfinished, peek } from "../../toolbox/evaluation";
import type { PanelContext } from "../../toolbox/panel";
import type { ItemList } from "../../widgets/item-list";
import { type MenuItem, switchItem } from "../../widgets/menu-item";
import { Draft } from "./draft";
import { LogLevels } from "./log-levels";
import { Snippets } from "./snippets";
import { type Answer, Transcript } from "./transcript";

const refreshMs = 1000;

export interface LiveExpression {
  readonly code: string;
  now?: Evaluated;
  before?: Evaluated;
}

export interface ConsoleOptions {
  readonly isSafe: boolean;
  readonly inAll: boolean;
  /** JSON, or empty. */
  readonly args: string;
}

export interface ConsoleState extends ConsoleOptions {
  /** Logs and entries, in the order of time. */
  readonly items: ItemList<Line>;
  readonly live: readonly LiveExpression[];
  readonly draft: Pick<Draft, "code" | "preview" | "signatures">;
  readonly isRunning: boolean;
  /** Whether the draft waits for a name, to be saved under. */
  readonly isNaming: boolean;
  readonly hasEnded: boolean;
  readonly readOnly: boolean;
}

export class ConsolePresenter extends ListPresenter {
  readonly levels = new LogLevels(this.controls);
  readonly draft: Draft;
  readonly #transcript = new Transcript(() => this.draw());
  readonly #snippets: Snippets;
  readonly #poller = new Poller(() => this.refresh(), refreshMs);
  readonly #running = new Set<AbortController>();
  #options: ConsoleOptions = { isSafe: false, inAll: false, args: "" };
  #live: LiveExpression[] = [];
  #isNaming = false;
  #isWarm = false;
  #hasEnded = false;

  constructor(
    context: PanelContext,
    private readonly view: (state: ConsoleState, presenter: ConsolePresenter) => void,
  ) {
    super(context, "log");
    this.draft = new Draft(context, () => this.draw());
    this.#snippets = new Snippets(context.preferences);
    this.draw();
  }

  get hasLogs(): boolean {
    return this.context.target.resources !== undefined || this.controls.isFile;
  }

  override setShown(shown: boolean): void {
    // An older agent has no logs, and the others' are not asked for on its behalf.
    if (this.hasLogs) super.setShown(shown);
    this.#poller.set(shown && !this.#hasEnded);
    if (!shown || this.#isWarm || this.#hasEnded) return;

    // The compiler takes a second to start, which passes while the user types.
    this.#isWarm = true;
    void peek(this.context.commands, this.context.workbench, { code: "new[] { 1 }.Sum(n => n)" });
  }

  override end(): void {
    this.#hasEnded = true;
    this.#poller.set(false);
    this.#transcript.freeze();
    this.draw();
  }

  override dispose(): void {
    super.dispose();
    this.#transcript.clear();
  }

  override async commands(): Promise<MenuItem[]> {
    const own = [
      { label: "Clear the console", run: () => this.clear() },
      ...(this.#running.size > 0 ? [{ label: "Stop the running code", run: () => this.stop() }] : []),
      { label: "Pin the console's code as a live expression", run: () => this.pin() },
      { label: "Save the console's code as a snippet", run: () => this.setNaming(true) },
      ...(this.context.target.readOnly
        ? []
        : [switchItem("Safe", this.#options.isSafe, (isSafe) => this.setOptions({ isSafe }))]),
      switchItem("All processes", this.#options.inAll, (inAll) => this.setOptions({ inAll })),
    ];
    return [...(await this.snippetCommands()), ...own, ...(this.hasLogs ? this.controls.commands() : [])];
  }

  async snippetCommands(): Promise<MenuItem[]> {
    const snippets = (await this.controls.attempt(() => this.#snippets.list())) ?? [];
    const shown = (run: () => unknown) => () => {
      this.context.workbench.showConsole();
      run();
    };
    return snippets.flatMap(({ name, code }) => [
      { label: `Run snippet: ${name}`, run: shown(() => this.enter(code, false)) },
      { label: `Run snippet in all processes: ${name}`, run: shown(() => this.enter(code, true)) },
      { label: `Edit snippet: ${name}`, run: shown(() => this.type(code)) },
      { label: `Delete snippet: ${name}`, run: shown(() => this.#delete(name, code)) },
    ]);
  }

  type(code: string, caret?: number): void {
    this.draft.set(code, caret);
    this.draw();
  }

  recall(step: -1 | 1): boolean {
    const moved = this.draft.recall(step);
    this.draw();
    return moved;
  }

  /** False where the code is unfinished, unless forced. */
  submit(force: boolean): boolean {
    if (!force && isUnfinished(this.draft.code)) return false;
    if (this.draft.code.trim() !== "" && !this.#hasEnded) void this.enter(this.draft.take());
    return true;
  }

  async enter(code: string, inAll = this.#options.inAll): Promise<void> {
    const answers = this.#transcript.add(
      code,
      inAll ? this.context.workbench.connected() : [this.context],
      this.controls.list.rows.at(-1)?.time,
    );
    this.lines.isFollowing = true;
    const run = new AbortController();
    this.#running.add(run);
    this.controls.say(undefined);
    await Promise.all(
      answers.map(async (answer) => this.#transcript.settle(answer, await this.#ask(answer, code, run.signal))),
    );
    this.#running.delete(run);
    this.draw();

    const reveal = answers.find(({ target }) => target === this.context.target)?.evaluated?.reveal;
    if (reveal) this.context.workbench.reveal(reveal);
  }

  /** Whether anything was running. */
  stop(): boolean {
    for (const run of this.#running) run.abort();
    return this.#running.size > 0;
  }

  clear(): void {
    this.#transcript.clear();
    if (this.hasLogs) this.controls.clear();
    else this.controls.say(undefined);
  }

  setOptions(change: Partial<ConsoleOptions>): void {
    this.#options = { ...this.#options, ...change };
    this.draw();
  }

  pin(): void {
    if (!this.#hasDraft("pin")) return;
    this.#live.push({ code: this.draft.take() });
    this.draw();
    void this.refresh();
  }

  unpin(expression: LiveExpression): void {
    this.#live = this.#live.filter((other) => other !== expression);
    this.draw();
  }

  setNaming(naming: boolean): void {
    this.#isNaming = naming && this.#hasDraft("save");
    this.draw();
  }

  async save(name: string): Promise<void> {
    if (name.trim() === "") return;
    this.#isNaming = false;
    await this.controls.attempt(async () => {
      await this.#snippets.set(name.trim(), this.draft.code);
      this.controls.say({ text: `Saved the snippet '${name.trim()}'.` });
    });
  }

  async refresh(): Promise<void> {
    const { commands, workbench } = this.context;
    for (const expression of this.#live) {
      const now = await peek(commands, workbench, {
        code: expression.code,
        arguments: this.#options.args || undefined,
      });
      if (!this.#hasEnded) Object.assign(expression, { before: expression.now, now });
    }
    if (this.#live.length > 0) this.draw();
    await this.#transcript.refresh(this.lines.inView);
  }

  async #ask(answer: Answer, code: string, signal: AbortSignal): Promise<Evaluated> {
    const { commands, target } = answer;
    const { isSafe, args } = this.#options;
    try {
      if (target === this.context.target) await bindSelection(code, commands, this.context.workbench);
      answer.pool = await commands.createPool();
      return await evaluate(commands, { code, safe: isSafe, arguments: args || undefined }, answer.pool, signal);
    } catch (error) {
      return { ending: "failed", message: messageOf(error) };
    }
  }

  async #delete(name: string, code: string): Promise<void> {
    await this.controls.attempt(async () => {
      await this.#snippets.set(name);
      if (this.draft.code === "") this.draft.set(code);
      this.controls.say({ text: `Deleted the snippet '${name}'.` });
    });
  }

  #hasDraft(purpose: string): boolean {
    this.context.workbench.showConsole();
    if (this.draft.code.trim() === "") this.controls.say({ text: `First type the code to ${purpose}.` });
    return this.draft.code.trim() !== "";
  }

  protected draw(): void {
    const logs = this.hasLogs ? this.controls.list.shown : [];
    const state: ConsoleState = {
      ...this.#options,
      items: this.lines.linesOf(logs, 1, this.#transcript.among(logs, this.#hasEnded)),
      live: this.#live,
      draft: this.draft,
      isRunning: this.#running.size > 0,
      isNaming: this.#isNaming,
      hasEnded: this.#hasEnded,
      readOnly: this.context.target.readOnly === true,
    };
    this.view(state, this);
  }
}
