import type { Preferences } from "../../src/commands/preference";

export class FakePreferences implements Preferences {
  constructor(readonly texts: Record<string, string> = {}) {}

  async read(name: string): Promise<string> {
    return this.texts[name] ?? "";
  }

  async write(name: string, text: string): Promise<void> {
    this.texts[name] = text;
  }
}
