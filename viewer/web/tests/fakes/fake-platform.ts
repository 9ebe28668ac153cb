import type { Platform } from "../../src/platform/platform";

export class FakePlatform implements Platform {
  readonly stored = new Map<string, string>();
  readonly storage = {
    getItem: (key: string) => this.stored.get(key) ?? null,
    setItem: (key: string, value: string) => void this.stored.set(key, value),
  };
  clipboard = "";

  async copy(text: string): Promise<void> {
    this.clipboard = text;
  }
}
