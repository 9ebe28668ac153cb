import { Preference, type Preferences } from "../commands/preference";

/** Whether a process's rows stay when it is started again. */
export class PreserveSetting {
  readonly #stored: Preference<{ readonly version: number; readonly preserve: boolean }>;
  isOn = false;

  constructor(preferences: Preferences) {
    this.#stored = new Preference(preferences, {
      name: "lists",
      initial: { version: 1, preserve: false as boolean },
      isValid: ({ preserve }) => typeof preserve === "boolean",
    });
  }

  /** A file that cannot be read is reported when the user changes the setting, and it cannot be saved. */
  async load(): Promise<void> {
    this.isOn = (await this.#stored.read().catch(() => undefined))?.preserve ?? false;
  }

  async set(preserve: boolean): Promise<void> {
    this.isOn = preserve;
    await this.#stored.update((stored) => ({ ...stored, preserve }));
  }
}
