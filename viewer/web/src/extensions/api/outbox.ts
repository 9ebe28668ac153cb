import { PageFailure, pageLimits } from "./wire";

interface Letter {
  readonly json: string;
  resolve(): void;
  reject(error: unknown): void;
}

/** Gathers messages into batches, a line for each, with one batch on its way at a time. */
export class Outbox {
  readonly #waiting: Letter[] = [];
  #isSending = false;

  constructor(private readonly deliver: (lines: string) => Promise<unknown>) {}

  async send(message: unknown): Promise<void> {
    const json = JSON.stringify(message) ?? "null";
    if (json.length > pageLimits.textChars)
      throw new PageFailure("limit", `A message has at most ${pageLimits.textChars} characters.`);
    if (this.#waiting.length >= pageLimits.waitingMessages)
      throw new PageFailure("limit", `${pageLimits.waitingMessages} messages are waiting already.`);

    if (!this.#isSending) queueMicrotask(() => this.#flush());
    this.#isSending = true;
    await new Promise<void>((resolve, reject) => this.#waiting.push({ json, resolve, reject }));
  }

  async #flush(): Promise<void> {
    while (this.#waiting.length > 0) {
      let chars = -1;
      const over = this.#waiting.findIndex(({ json }) => {
        chars += json.length + 1;
        return chars > pageLimits.textChars;
      });
      const batch = this.#waiting.splice(0, over < 0 ? this.#waiting.length : over);
      try {
        await this.deliver(batch.map(({ json }) => json).join("\n"));
        for (const letter of batch) letter.resolve();
      } catch (error) {
        for (const letter of batch) letter.reject(error);
      }
    }
    this.#isSending = false;
  }
}
