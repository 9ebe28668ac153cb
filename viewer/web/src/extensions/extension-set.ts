import type { PageExtensionCommands } from "../commands/page-extension-commands";
import { Poller } from "../platform/poller";
import { hasCode, messageOf } from "../protocol/request-error";
import type { ExtensionManifest, FoundExtensions, PageExtension } from "../protocol/specs.generated";
import type { ThemeChoice } from "./theme-choice";

// Assemblies load, and an author saves files, at any time.
const refreshMs = 2000;

export interface RunningExtension extends PageExtension {
  readonly manifest: ExtensionManifest;
  readonly address: string;
}

/** The extensions with a manifest that one target can use. */
export class ExtensionSet {
  /** Absent until they have been listed. */
  found: FoundExtensions | undefined;
  hasEnded = false;
  readonly #poller = new Poller(() => this.refresh(), refreshMs);
  readonly #listeners = new Set<() => void>();
  #lastRefresh: Promise<void> = Promise.resolve();
  #isShown = false;

  constructor(
    private readonly commands: PageExtensionCommands,
    readonly themes: ThemeChoice,
  ) {}

  get running(): RunningExtension[] {
    return (this.found?.extensions ?? []).filter((one): one is RunningExtension => !!one.address && !!one.manifest);
  }

  /** Returns what ends the listening. */
  onChange(listener: () => void): () => void {
    this.#listeners.add(listener);
    this.#schedule();
    return () => {
      this.#listeners.delete(listener);
      this.#schedule();
    };
  }

  /** Whether the target's toolbox is in view. */
  setShown(shown: boolean): void {
    this.#isShown = shown;
    this.#schedule();
  }

  end(): void {
    this.hasEnded = true;
    this.#schedule();
  }

  /** In turn, so that an older list never replaces a newer one. */
  refresh(): Promise<void> {
    this.#lastRefresh = this.#lastRefresh.then(() => this.#list());
    return this.#lastRefresh;
  }

  async setEnabled(extension: PageExtension, enabled: boolean): Promise<void> {
    await this.commands.setEnabled(extension, enabled).finally(() => this.refresh());
    if (!enabled) await this.#dropThemeOf(extension);
  }

  async addFolder(folder: string): Promise<void> {
    await this.commands.addFolder(folder);
    await this.refresh();
  }

  async removeFolder(extension: PageExtension): Promise<void> {
    await this.commands.removeFolder(extension.folder).finally(() => this.refresh());
    await this.#dropThemeOf(extension);
  }

  async #dropThemeOf({ key }: PageExtension): Promise<void> {
    if (this.themes.current?.key === key) await this.themes.choose(undefined);
  }

  async #list(): Promise<void> {
    const found = await this.commands.list().catch((error) => {
      const problems = hasCode(error, "unreachable") ? [] : [messageOf(error)];
      return { extensions: this.found?.extensions ?? [], problems };
    });
    if (this.hasEnded || JSON.stringify(found) === JSON.stringify(this.found)) return;
    this.found = found;
    this.#followTheme();
    for (const listener of [...this.#listeners]) listener();
  }

  /** The theme in use may have been edited. */
  #followTheme(): void {
    const chosen = this.themes.current;
    const owner = this.running.find(({ key }) => key === chosen?.key);
    const theme = owner?.manifest.themes.find(({ name }) => name === chosen?.name);
    const now = owner && theme && { key: owner.key, ...theme };
    if (now && JSON.stringify(now) !== JSON.stringify(chosen)) void this.themes.choose(now);
  }

  #schedule(): void {
    this.#poller.set(this.#isShown && this.#listeners.size > 0 && !this.hasEnded);
  }
}
