import { Preference, type PreferenceFormat, type Preferences } from "../../commands/preference";

export interface Snippet {
  readonly name: string;
  readonly code: string;
}

interface Stored {
  readonly version: number;
  readonly snippets: readonly Snippet[];
}

const format: PreferenceFormat<Stored> = {
  name: "snippets",
  initial: { version: 1, snippets: [] },
  isValid: ({ snippets }) =>
    Array.isArray(snippets) && snippets.every((one) => typeof one?.name === "string" && typeof one.code === "string"),
};

/** The user's saved code, for all apps. It is read anew each time, since another page may have changed it. */
export class Snippets {
  readonly #stored: Preference<Stored>;

  constructor(preferences: Preferences) {
    this.#stored = new Preference(preferences, format);
  }

  async list(): Promise<readonly Snippet[]> {
    return (await this.#stored.read()).snippets;
  }

  /** Replaces the snippet of that name. Without code, removes it. */
  set(name: string, code?: string): Promise<void> {
    return this.#stored.update((stored) => ({
      ...stored,
      snippets: [
        ...stored.snippets.filter((one) => one.name !== name),
        ...(code === undefined ? [] : [{ name, code }]),
      ],
    }));
  }
}
