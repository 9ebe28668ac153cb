import type { KeyValueStore } from "../../platform/platform";

const storageKey = "inspector.pins";
const version = 1;

interface Stored {
  readonly version: typeof version;
  readonly apps: readonly { readonly name: string; readonly paths: readonly string[] }[];
}

/** The pinned paths of one app, by its name, so that they outlast the process. */
export class Pins {
  #paths: readonly string[];

  constructor(
    private readonly storage: KeyValueStore,
    private readonly app: string,
  ) {
    const stored = this.#read();
    this.#paths = typeof stored === "string" ? [] : this.#ownPaths(stored);
  }

  get paths(): readonly string[] {
    return this.#paths;
  }

  /** Returns why the change was not saved, if it was not. It then lasts as long as the page. */
  set(path: string, pinned: boolean): string | undefined {
    const apply = (paths: readonly string[]) => [...paths.filter((other) => other !== path), ...(pinned ? [path] : [])];
    this.#paths = apply(this.#paths);

    // Read again, since another tab may have written since.
    const stored = this.#read();
    if (typeof stored === "string") return stored;
    const paths = apply(this.#ownPaths(stored));
    const apps = stored.apps.filter((app) => app.name !== this.app);
    if (paths.length > 0) apps.push({ name: this.app, paths });
    try {
      this.storage.setItem(storageKey, JSON.stringify({ ...stored, apps }));
      return undefined;
    } catch {
      return "the browser's storage is full or turned off";
    }
  }

  #ownPaths(stored: Stored): readonly string[] {
    return stored.apps.find((app) => app.name === this.app)?.paths ?? [];
  }

  /** The data, or why it must be left alone. */
  #read(): Stored | string {
    const unreadable = "the stored pins cannot be read";
    try {
      const text = this.storage.getItem(storageKey);
      if (text === null) return { version, apps: [] };
      const data = JSON.parse(text);
      if (data.version > version) return "the stored pins come from a newer Inspector";
      return data.version === version && data.apps.every(isApp) ? data : unreadable;
    } catch {
      return unreadable;
    }
  }
}

function isApp(app: { name?: unknown; paths?: unknown }): boolean {
  return (
    typeof app.name === "string" && Array.isArray(app.paths) && app.paths.every((path) => typeof path === "string")
  );
}
