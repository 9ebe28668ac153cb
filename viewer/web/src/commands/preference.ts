/** Texts by name, which the host keeps for its user from one launch to the next. */
export interface Preferences {
  /** Empty where there is none. */
  read(name: string): Promise<string>;
  write(name: string, text: string): Promise<void>;
}

export interface PreferenceFormat<T extends { readonly version: number }> {
  readonly name: string;
  /** What holds before anything is stored. Its version is the one that this page reads and writes. */
  readonly initial: T;
  isValid(data: Readonly<Record<string, unknown>>): boolean;
}

/** One versioned JSON document. What cannot be read, or is of a newer version, is never overwritten. */
export class Preference<T extends { readonly version: number }> {
  #lastUpdate: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly preferences: Preferences,
    private readonly format: PreferenceFormat<T>,
  ) {}

  async read(): Promise<T> {
    const { name, initial, isValid } = this.format;
    const text = await this.preferences.read(name);
    if (text === "") return initial;

    const data = parse(text);
    if (data?.version > initial.version) throw new Error(`The viewer's ${name}.json comes from a newer Inspector.`);
    if (data?.version !== initial.version || !isValid(data))
      throw new Error(`The viewer's ${name}.json cannot be read.`);
    return data;
  }

  /** Changes what is stored now, which another page may have written since it was last read. */
  update(change: (stored: T) => T): Promise<void> {
    const update = async () => {
      const changed = change(await this.read());
      await this.preferences.write(this.format.name, `${JSON.stringify(changed, null, 2)}\n`);
    };
    const done = this.#lastUpdate.then(update, update);
    this.#lastUpdate = done;
    return done;
  }
}

function parse(text: string) {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
