import { Preference, type Preferences } from "../commands/preference";
import { ThemeChoice } from "../extensions/theme-choice";
import { type Theme, themeAfter, themeFormat } from "./theme";

/** The viewer's own theme, and an extension's that may stand in for it. */
export class ThemeSwitch {
  readonly ofExtension: ThemeChoice;
  own: Theme = "system";
  readonly #stored;

  constructor(
    preferences: Preferences,
    fail: (message: string) => void,
    private readonly onChange: () => void,
  ) {
    this.#stored = new Preference(preferences, themeFormat);
    this.ofExtension = new ThemeChoice(preferences, fail);
    this.ofExtension.onChange(onChange);
  }

  /** A theme that cannot be read is reported when the user picks one, and it cannot be saved. */
  async load(): Promise<void> {
    this.own = (await this.#stored.read().catch(() => themeFormat.initial)).theme;
    await this.ofExtension.load();
  }

  /** From an extension's theme, goes back to the viewer's own. */
  async next(): Promise<void> {
    if (this.ofExtension.current) return this.ofExtension.choose(undefined);
    const theme = themeAfter(this.own);
    this.own = theme;
    this.onChange();
    await this.#stored.update((stored) => ({ ...stored, theme }));
  }
}
