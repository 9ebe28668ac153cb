import type { Platform } from "../../src/platform/platform";

export class FakePlatform implements Platform {
  clipboard = "";

  async copy(text: string): Promise<void> {
    this.clipboard = text;
  }
}
