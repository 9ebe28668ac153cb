import { Preference, type PreferenceFormat, type Preferences } from "../../commands/preference";

interface Stored {
  readonly version: number;
  readonly apps: readonly { readonly name: string; readonly paths: readonly string[] }[];
}

const format: PreferenceFormat<Stored> = {
  name: "pins",
  initial: { version: 1, apps: [] },
  isValid: ({ apps }) => Array.isArray(apps) && apps.every(isApp),
};

/** The pinned paths of one app, by its name, so that they outlast the process. */
export class Pins {
  readonly #preference: Preference<Stored>;
  #paths: readonly string[] = [];

  constructor(
    preferences: Preferences,
    private readonly app: string,
  ) {
    this.#preference = new Preference(preferences, format);
  }

  get paths(): readonly string[] {
    return this.#paths;
  }

  async load(): Promise<void> {
    const stored = this.#ownPaths(await this.#preference.read());
    this.#paths = [...new Set([...stored, ...this.#paths])];
  }

  /** The change holds at once. Where it cannot be saved this rejects, and the change lasts as long as the page. */
  set(path: string, pinned: boolean): Promise<void> {
    const apply = (paths: readonly string[]) => [...paths.filter((other) => other !== path), ...(pinned ? [path] : [])];
    this.#paths = apply(this.#paths);
    return this.#preference.update((stored) => {
      const paths = apply(this.#ownPaths(stored));
      const others = stored.apps.filter((app) => app.name !== this.app);
      return { ...stored, apps: paths.length > 0 ? [...others, { name: this.app, paths }] : others };
    });
  }

  #ownPaths(stored: Stored): readonly string[] {
    return stored.apps.find((app) => app.name === this.app)?.paths ?? [];
  }
}

function isApp(app: { name?: unknown; paths?: unknown } | null): boolean {
  return (
    typeof app?.name === "string" && Array.isArray(app.paths) && app.paths.every((path) => typeof path === "string")
  );
}
