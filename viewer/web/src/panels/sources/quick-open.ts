import { messageOf } from "../../protocol/request-error";
import type { SourceEntry, SourcePlace } from "../../protocol/specs.generated";

export interface QuickOpenState {
  readonly isOpen: boolean;
  /** Absent until the first answer. */
  readonly found?: readonly SourceEntry[];
  readonly chosen: number;
  readonly failure?: string;
}

export type QuickOpenView = (state: QuickOpenState, presenter: QuickOpen) => void;

/** Finds a file or a type as its name is typed. A ":12" at the end goes to that line. */
export class QuickOpen {
  #state: QuickOpenState = { isOpen: false, chosen: 0 };
  #text = "";
  #finding: Promise<void> | undefined;

  constructor(
    private readonly find: (name: string) => Promise<readonly SourceEntry[]>,
    private readonly open: (place: SourcePlace) => void,
    private readonly view: QuickOpenView,
  ) {}

  show(): void {
    if (this.#state.isOpen) return;
    this.#set({ isOpen: true, found: undefined, failure: undefined });
    this.type("");
  }

  close(): void {
    this.#set({ isOpen: false });
  }

  /** One request is under way at a time, so a fast typist waits for two at most. */
  type(text: string): void {
    this.#text = text;
    this.#finding ??= this.#catchUp().finally(() => {
      this.#finding = undefined;
    });
  }

  move(step: number): void {
    const count = this.#state.found?.length ?? 0;
    if (count > 0) this.#set({ chosen: (this.#state.chosen + step + count) % count });
  }

  /** Without an entry, takes the chosen one among those for all that has been typed. */
  async accept(entry?: SourceEntry): Promise<void> {
    if (!entry) await this.#finding;
    const { isOpen, found, chosen } = this.#state;
    const source = (entry ?? found?.[chosen])?.id;
    if (!source || !isOpen) return;
    this.close();
    this.open({ source, line: parse(this.#text).line });
  }

  async #catchUp(): Promise<void> {
    for (let asked: string | undefined; asked !== parse(this.#text).name; ) {
      asked = parse(this.#text).name;
      try {
        this.#set({ found: await this.find(asked), chosen: 0, failure: undefined });
      } catch (error) {
        this.#set({ found: [], failure: messageOf(error) });
      }
    }
  }

  #set(change: Partial<QuickOpenState>): void {
    this.#state = { ...this.#state, ...change };
    this.view(this.#state, this);
  }
}

function parse(text: string): { name: string; line?: number } {
  const [, name = "", line] = /^(.*?)(?::(?:line )?(\d{0,9}))?$/s.exec(text.trim()) ?? [];
  return { name, line: Number(line) || undefined };
}
