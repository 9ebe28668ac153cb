import type { Completions, Evaluated } from "../../protocol/specs.generated";
import { bindSelection, isUnfinished, peek } from "../../toolbox/evaluation";
import type { PanelContext } from "../../toolbox/panel";

const previewDelayMs = 150;
const keptHistory = 200;

/** The code that is being typed: its history, its preview and the signatures of the call that the caret is in. */
export class Draft {
  code = "";
  preview: Evaluated | undefined;
  signatures: readonly string[] = [];
  readonly #history: string[] = [];
  #recalled = 0;
  #unsent = "";
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly context: PanelContext,
    private readonly onChange: () => void,
  ) {}

  set(code: string, caret = code.length): void {
    if (code !== this.code) this.preview = undefined;
    if (code === "") this.signatures = [];
    this.code = code;
    clearTimeout(this.#timer);
    if (code.trim() !== "") this.#timer = setTimeout(() => this.#look(code, caret), previewDelayMs);
  }

  /** Empties it, and returns what it held. */
  take(): string {
    const { code } = this;
    if (this.#history.at(-1) !== code) this.#history.push(code);
    this.#history.splice(0, this.#history.length - keptHistory);
    this.#recalled = this.#history.length;
    this.set("");
    return code;
  }

  recall(step: -1 | 1): boolean {
    const next = this.#recalled + step;
    if (next < 0 || next > this.#history.length) return false;
    if (this.#recalled === this.#history.length) this.#unsent = this.code;
    this.#recalled = next;
    this.set(this.#history[next] ?? this.#unsent);
    return true;
  }

  /** Absent where the target cannot be asked; submitting the code then says why. */
  async complete(code: string, caret: number): Promise<Completions | undefined> {
    const { commands, workbench } = this.context;
    try {
      await bindSelection(code, commands, workbench);
      return await commands.complete(code, caret);
    } catch {
      return undefined;
    }
  }

  async #look(code: string, caret: number): Promise<void> {
    const { commands, workbench } = this.context;
    const [completions, preview] = await Promise.all([
      code.includes("(") ? this.complete(code, caret) : undefined,
      isUnfinished(code) ? undefined : (this.preview ?? peek(commands, workbench, { code })),
    ]);
    if (code !== this.code) return;
    this.signatures = completions?.signatures ?? [];
    this.preview = preview;
    this.onChange();
  }
}
