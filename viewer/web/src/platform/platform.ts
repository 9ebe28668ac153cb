import { historyStore, type ReloadStore } from "./reload-store";

// A download reads the blob after the click has returned.
const downloadMs = 60_000;

/** What presenters need from the browser. Tests give their own. */
export interface Platform {
  readonly kept: ReloadStore;
  copy(text: string): Promise<void>;
  save(name: string, content: Blob): void;
  /** Absent where the user chooses none. */
  chooseFile(): Promise<File | undefined>;
}

export function browserPlatform(): Platform {
  return {
    kept: historyStore(),
    copy: (text) => navigator.clipboard.writeText(text),
    save(name, content) {
      const href = URL.createObjectURL(content);
      Object.assign(document.createElement("a"), { href, download: name }).click();
      setTimeout(() => URL.revokeObjectURL(href), downloadMs);
    },
    chooseFile: () =>
      new Promise((resolve) => {
        const input = Object.assign(document.createElement("input"), { type: "file", accept: ".json" });
        for (const event of ["change", "cancel"]) input.addEventListener(event, () => resolve(input.files?.[0]));
        input.click();
      }),
  };
}
