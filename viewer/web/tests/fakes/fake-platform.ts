import type { Platform } from "../../src/platform/platform";

export class FakePlatform implements Platform {
  readonly #texts = new Map<string, string>();
  readonly kept: Platform["kept"] = {
    read: (name) => JSON.parse(this.#texts.get(name) ?? "null") ?? undefined,
    write: (name, value) => void this.#texts.set(name, JSON.stringify(value)),
  };
  clipboard = "";
  saved: File | undefined;
  chosen: File | undefined;

  async copy(text: string): Promise<void> {
    this.clipboard = text;
  }

  save(name: string, content: Blob): void {
    this.saved = new File([content], name);
  }

  async chooseFile(): Promise<File | undefined> {
    return this.chosen;
  }
}
