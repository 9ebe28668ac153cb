import { Preference, type Preferences } from "../commands/preference";
import type { SourceCommands } from "../commands/source-commands";
import { messageOf } from "../protocol/request-error";
import type { CodeLocation, Frame } from "../protocol/specs.generated";
import { type IgnoreList, ignoreListFormat, ignores } from "./ignore-list";

// Few enough for one request, even where each has a long name.
const batchLocations = 500;
const keptFrames = 100_000;

interface Asked {
  readonly location: CodeLocation;
  answer(frame: Frame): void;
}

/** The page's frames for code locations, and which of them fold away. */
export class CodeMap {
  readonly #frames = new Map<string, Promise<Frame>>();
  readonly #listeners = new Set<() => void>();
  readonly #listings = new Map<string, Promise<unknown>>();
  readonly #stored: Preference<IgnoreList>;
  #asked: Asked[] = [];
  #lastBatch = Promise.resolve();
  #ignoreList = ignoreListFormat.initial;
  #ignoreProblem: string | undefined;
  #verdicts = new WeakMap<Frame, boolean>();

  constructor(
    readonly commands: SourceCommands,
    preferences: Preferences,
  ) {
    this.#stored = new Preference(preferences, ignoreListFormat);
    this.#stored.read().then(
      (list) => list !== ignoreListFormat.initial && this.#use(list),
      (error) => this.#use(this.#ignoreList, `${messageOf(error)} The defaults are used.`),
    );
    commands.onSymbolsAdded(() => {
      this.#frames.clear();
      this.#announce();
    });
  }

  get ignoreList(): IgnoreList {
    return this.#ignoreList;
  }

  /** Why the list in use is not the one that is stored. */
  get ignoreProblem(): string | undefined {
    return this.#ignoreProblem;
  }

  /** Never rejects. What is asked for in one turn goes in one request. */
  map(locations: readonly CodeLocation[]): Promise<readonly Frame[]> {
    return Promise.all(locations.map((location) => this.#frames.get(keyOf(location)) ?? this.#ask(location)));
  }

  /** For places that came in a reply and not with a record, so that the host may not know their modules yet. */
  async mapIn(target: string, locations: readonly CodeLocation[]): Promise<readonly Frame[]> {
    const frames = await this.map(locations);
    if (frames.every(({ assembly, code }) => assembly || code.module === "")) return frames;

    const listing = this.#listings.get(target) ?? this.commands.listModules(target).catch(() => undefined);
    this.#listings.set(target, listing);
    await listing;
    this.#listings.delete(target);
    return this.map(locations);
  }

  isIgnored(frame: Frame): boolean {
    const verdict = this.#verdicts.get(frame) ?? ignores(this.#ignoreList, frame);
    this.#verdicts.set(frame, verdict);
    return verdict;
  }

  /** The ignore list has changed or symbols were added, so map and draw again. Returns what ends the listening. */
  onChange(listener: () => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  /** Holds at once, and for this page even where it cannot be saved. */
  async changeIgnoreList(change: (list: IgnoreList) => IgnoreList): Promise<void> {
    this.#use(change(this.#ignoreList));
    try {
      await this.#stored.update(change);
    } catch (error) {
      this.#use(this.#ignoreList, `Changes last only until the page closes. ${messageOf(error)}`);
    }
  }

  #use(list: IgnoreList, problem?: string): void {
    this.#ignoreList = list;
    this.#ignoreProblem = problem;
    this.#verdicts = new WeakMap();
    this.#announce();
  }

  #announce(): void {
    for (const listener of [...this.#listeners]) listener();
  }

  #ask(location: CodeLocation): Promise<Frame> {
    if (this.#asked.length === 0) this.#lastBatch = this.#lastBatch.then(() => this.#send());
    if (this.#frames.size >= keptFrames) this.#frames.clear();
    const frame = new Promise<Frame>((answer) => this.#asked.push({ location, answer }));
    this.#frames.set(keyOf(location), frame);
    return frame;
  }

  async #send(): Promise<void> {
    const asked = this.#asked;
    this.#asked = [];
    for (let start = 0; start < asked.length; start += batchLocations) {
      const batch = asked.slice(start, start + batchLocations);
      const frames = await this.commands.map(batch.map(({ location }) => location)).catch(() => undefined);
      batch.forEach(({ location, answer }, index) => {
        const frame = frames?.[index];
        // The host may yet learn of the module.
        if (!frame || (!frame.assembly && location.module !== "")) this.#frames.delete(keyOf(location));
        answer(frame ?? unmapped(location));
      });
    }
  }
}

export function keyOf({ module, token, offset, name, link }: CodeLocation): string {
  return `${module} ${token} ${offset} ${link} ${name}`;
}

/** Stands in where the host cannot be asked. */
export function unmapped(code: CodeLocation): Frame {
  if (code.link) return { code, name: `scheduled by ${code.name}`, owner: "unknown", link: true };
  return { code, name: code.name ?? `method 0x${code.token.toString(16).padStart(8, "0")}`, owner: "unknown" };
}
