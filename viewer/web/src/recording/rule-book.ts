import type { NetworkRule, SessionChange } from "../protocol/specs.generated";

export interface RuleEntry {
  readonly key: string;
  readonly rule: NetworkRule;
}

/** The page's network rules, in order. A change shows only once the host has taken it, so what is shown as on is on. */
export class RuleBook {
  #entries: readonly RuleEntry[] = [];
  #isPaused = false;
  #lastKey = 0;
  #lastChange: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly send: (change: SessionChange) => Promise<void>,
    private readonly onChange: () => void,
  ) {}

  get entries(): readonly RuleEntry[] {
    return this.#entries;
  }

  /** All are off, and each remembers whether it was enabled. */
  get isPaused(): boolean {
    return this.#isPaused;
  }

  get onCount(): number {
    return this.#isPaused ? 0 : this.#entries.filter(({ rule }) => !rule.disabled).length;
  }

  /** Before the session starts. They are disabled, so the host need not hear of them yet. */
  restore(rules: readonly NetworkRule[]): void {
    this.#entries = rules.map((rule) => ({ key: `${++this.#lastKey}`, rule: { ...rule, disabled: true } }));
  }

  add(rules: readonly NetworkRule[]): Promise<void> {
    return this.#change((entries) => [...entries, ...rules.map((rule) => ({ key: `${++this.#lastKey}`, rule }))]);
  }

  update(key: string, change: (rule: NetworkRule) => NetworkRule): Promise<void> {
    return this.#change((entries) =>
      entries.map((entry) => (entry.key === key ? { key, rule: change(entry.rule) } : entry)),
    );
  }

  remove(key: string): Promise<void> {
    return this.#change((entries) => entries.filter((entry) => entry.key !== key));
  }

  moveUp(key: string): Promise<void> {
    return this.#change((entries) => {
      const at = entries.findIndex((entry) => entry.key === key);
      return at < 1 ? entries : entries.toSpliced(at - 1, 2, ...entries.slice(at - 1, at + 1).reverse());
    });
  }

  setPaused(isPaused: boolean): Promise<void> {
    return this.#change((entries) => entries, isPaused);
  }

  /** In turn, since the host may run requests in any order. */
  #change(edit: (entries: readonly RuleEntry[]) => readonly RuleEntry[], pauses?: boolean): Promise<void> {
    const change = async () => {
      const [entries, isPaused] = [edit(this.#entries), pauses ?? this.#isPaused];
      const items = entries.map(({ key, rule }, order) => ({
        key,
        rule: { ...rule, order, disabled: isPaused || rule.disabled },
      }));
      await this.send({ verb: "set", list: "rules", items });
      [this.#entries, this.#isPaused] = [entries, isPaused];
      this.onChange();
    };
    const done = this.#lastChange.then(change, change);
    this.#lastChange = done;
    return done;
  }
}
