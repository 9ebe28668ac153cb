import { Poller } from "../../platform/poller";
import { messageOf } from "../../protocol/request-error";
import type { Evaluated } from "../../protocol/specs.generated";
import type { PanelContext, PanelPresenter } from "../../toolbox/panel";
import type { MenuItem } from "../../widgets/menu";
import type { ActionId } from "../objects/row-actions";
import { type Notice, RowCommands } from "../objects/row-commands";
import { Draft } from "./draft";
import { bindSelection, evaluate, isUnfinished, peek } from "./evaluation";
import { Snippets } from "./snippets";
import { type Answer, type Line, Transcript, type ValueLine } from "./transcript";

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
  readonly lines: readonly Line[];
  readonly selected?: Line;
  readonly live: readonly LiveExpression[];
  readonly draft: Pick<Draft, "code" | "preview" | "signatures">;
  readonly isRunning: boolean;
  /** Whether the draft waits for a name, to be saved under. */
  readonly isNaming: boolean;
  readonly hasEnded: boolean;
  readonly readOnly: boolean;
  readonly notice?: Notice;
}

export class ConsolePresenter implements PanelPresenter {
  readonly draft: Draft;
  readonly #transcript = new Transcript(() => this.#draw());
  readonly #snippets: Snippets;
  readonly #poller = new Poller(() => this.refresh(), refreshMs);
  readonly #running = new Set<AbortController>();
  #options: ConsoleOptions = { isSafe: false, inAll: false, args: "" };
  #live: LiveExpression[] = [];
  #inView: readonly Line[] = [];
  #selected: string | undefined;
  #notice: Notice | undefined;
  #isNaming = false;
  #isWarm = false;
  #hasEnded = false;

  constructor(
    private readonly context: PanelContext,
    private readonly view: (state: ConsoleState, presenter: ConsolePresenter) => void,
  ) {
    this.draft = new Draft(context, () => this.#draw());
    this.#snippets = new Snippets(context.preferences);
    this.#draw();
  }

  setShown(shown: boolean): void {
    this.#poller.set(shown && !this.#hasEnded);
    if (!shown || this.#isWarm || this.#hasEnded) return;

    // The compiler takes a second to start, which passes while the user types.
    this.#isWarm = true;
    void peek(this.context.commands, this.context.workbench, { code: "new[] { 1 }.Sum(n => n)" });
  }

  end(): void {
    this.#hasEnded = true;
    this.#poller.set(false);
    this.#transcript.freeze();
    this.#draw();
  }

  async commands(): Promise<MenuItem[]> {
    const own = [
      { label: "Clear the console", run: () => this.clear() },
      ...(this.#running.size > 0 ? [{ label: "Stop the running code", run: () => this.stop() }] : []),
      { label: "Pin the console's code as a live expression", run: () => this.pin() },
      { label: "Save the console's code as a snippet", run: () => this.setNaming(true) },
    ];
    return [...(await this.snippetCommands()), ...own];
  }

  async snippetCommands(): Promise<MenuItem[]> {
    const snippets = (await this.#attempt(() => this.#snippets.list())) ?? [];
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
    this.#draw();
  }

  recall(step: -1 | 1): boolean {
    const moved = this.draft.recall(step);
    this.#draw();
    return moved;
  }

  /** False where the code is unfinished, unless forced. */
  submit(force: boolean): boolean {
    if (!force && isUnfinished(this.draft.code)) return false;
    if (this.draft.code.trim() !== "" && !this.#hasEnded) void this.enter(this.draft.take());
    return true;
  }

  async enter(code: string, inAll = this.#options.inAll): Promise<void> {
    const answers = this.#transcript.add(code, inAll ? this.context.workbench.connected() : [this.context]);
    const run = new AbortController();
    this.#running.add(run);
    this.#say(undefined);
    await Promise.all(
      answers.map(async (answer) => this.#transcript.settle(answer, await this.#ask(answer, code, run.signal))),
    );
    this.#running.delete(run);
    this.#draw();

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
    this.#say(undefined);
  }

  setOptions(change: Partial<ConsoleOptions>): void {
    this.#options = { ...this.#options, ...change };
    this.#draw();
  }

  pin(): void {
    if (!this.#hasDraft("pin")) return;
    this.#live.push({ code: this.draft.take() });
    this.#draw();
    void this.refresh();
  }

  unpin(expression: LiveExpression): void {
    this.#live = this.#live.filter((other) => other !== expression);
    this.#draw();
  }

  setNaming(naming: boolean): void {
    this.#isNaming = naming && this.#hasDraft("save");
    this.#draw();
  }

  async save(name: string): Promise<void> {
    if (name.trim() === "") return;
    this.#isNaming = false;
    await this.#attempt(async () => {
      await this.#snippets.set(name.trim(), this.draft.code);
      this.#say({ text: `Saved the snippet '${name.trim()}'.` });
    });
  }

  setInView(lines: readonly Line[]): void {
    this.#inView = lines;
  }

  select(line: Line): void {
    this.#selected = line.id;
    this.#draw();
  }

  perform(id: ActionId, line: ValueLine): Promise<void> {
    return this.rowCommands(line).perform(id, line);
  }

  rowCommands({ answer }: ValueLine): RowCommands {
    const say = (notice: Notice | undefined) => this.#say(notice);
    return new RowCommands({ ...this.context, target: answer.target, commands: answer.commands }, answer.tree, say);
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
    if (this.#live.length > 0) this.#draw();
    await this.#transcript.refresh(this.#inView);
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
    await this.#attempt(async () => {
      await this.#snippets.set(name);
      if (this.draft.code === "") this.draft.set(code);
      this.#say({ text: `Deleted the snippet '${name}'.` });
    });
  }

  #hasDraft(purpose: string): boolean {
    this.context.workbench.showConsole();
    if (this.draft.code.trim() === "") this.#say({ text: `First type the code to ${purpose}.` });
    return this.draft.code.trim() !== "";
  }

  async #attempt<T>(job: () => Promise<T>): Promise<T | undefined> {
    try {
      return await job();
    } catch (error) {
      this.#say({ text: messageOf(error), isError: true });
      return undefined;
    }
  }

  #say(notice: Notice | undefined): void {
    this.#notice = notice;
    this.#draw();
  }

  #draw(): void {
    const lines = this.#transcript.lines(this.#hasEnded);
    const state: ConsoleState = {
      ...this.#options,
      lines,
      selected: lines.find(({ id }) => id === this.#selected),
      live: this.#live,
      draft: this.draft,
      isRunning: this.#running.size > 0,
      isNaming: this.#isNaming,
      hasEnded: this.#hasEnded,
      readOnly: this.context.target.readOnly === true,
      notice: this.#notice,
    };
    this.view(state, this);
  }
}
