import { Preference, type PreferenceFormat, type Preferences } from "../commands/preference";
import { messageOf } from "../protocol/request-error";
import type { ExtensionTheme } from "../protocol/specs.generated";

/** It is stored whole, so that it also holds for a process without that extension. */
export interface ChosenTheme extends ExtensionTheme {
  /** Its extension's key. */
  readonly key: string;
}

const format: PreferenceFormat<{ readonly version: number; readonly theme?: ChosenTheme }> = {
  name: "extension-theme",
  initial: { version: 1 },
  isValid({ theme }) {
    const { key, name, colors } = (theme ?? {}) as Partial<ChosenTheme>;
    const isWhole = typeof key === "string" && typeof name === "string" && Array.isArray(colors);
    return theme === undefined || (isWhole && colors.every(Boolean));
  },
};

/** The extension's theme that the whole page uses, if any. */
export class ThemeChoice {
  current: ChosenTheme | undefined;
  readonly #stored;
  readonly #listeners = new Set<() => void>();

  constructor(
    preferences: Preferences,
    private readonly onFailure: (message: string) => void,
  ) {
    this.#stored = new Preference(preferences, format);
  }

  /** A file that cannot be read is reported when the user picks a theme, and it cannot be saved. */
  async load(): Promise<void> {
    this.current = (await this.#stored.read().catch(() => format.initial)).theme;
  }

  async choose(theme: ChosenTheme | undefined): Promise<void> {
    this.current = theme;
    for (const listener of [...this.#listeners]) listener();
    await this.#stored.update((stored) => ({ ...stored, theme })).catch((error) => this.onFailure(messageOf(error)));
  }

  /** Returns what ends the listening. */
  onChange(listener: () => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }
}
