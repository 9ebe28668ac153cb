import { Preference, type PreferenceFormat } from "../../commands/preference";
import type { PanelContext } from "../../toolbox/panel";

export type FormatterChoice = "guarded" | "unguarded" | "off";

interface Stored {
  readonly version: number;
  readonly enabled: boolean;
}

const format: PreferenceFormat<Stored> = {
  name: "formatters",
  initial: { version: 1, enabled: true },
  isValid: ({ enabled }) => typeof enabled === "boolean",
};

/** How one target runs its custom formatters. "Off" is remembered; running them unguarded never is. */
export class FormatterSetting {
  readonly #stored: Preference<Stored>;
  /** Absent where the agent is too old to have formatters. */
  choice: FormatterChoice | undefined;

  constructor(private readonly context: PanelContext) {
    this.#stored = new Preference(context.preferences, format);
    this.choice = context.target.capabilities.includes("guard") ? "guarded" : undefined;
  }

  async load(): Promise<void> {
    if (this.choice && !(await this.#stored.read()).enabled) await this.#apply("off");
  }

  async set(choice: FormatterChoice): Promise<void> {
    await this.#apply(choice);
    await this.#stored.update((stored) => ({ ...stored, enabled: choice !== "off" }));
  }

  async #apply(mode: FormatterChoice): Promise<void> {
    await this.context.commands.setFormatters(mode);
    this.choice = mode;
  }
}
