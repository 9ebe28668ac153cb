import type { SourceCommands } from "../../commands/source-commands";
import { messageOf } from "../../protocol/request-error";
import type { ModuleInfo, SourceEntry } from "../../protocol/specs.generated";
import { idOf, type Listed, pathTo, rowsOf, type SourceRow, sectionId } from "./source-rows";

/** A target's assemblies, and what is in those that were opened. */
export class SourceTree {
  /** Absent until the modules have been listed. */
  rows: readonly SourceRow[] | undefined;
  selectedId: string | undefined;
  failure: string | undefined;
  readonly #listed = new Map<string, Listed>();
  readonly #open = new Set<string>();
  #modules: readonly ModuleInfo[] = [];
  #loading: Promise<void> | undefined;

  /** An opened file has no target, and so no modules. */
  constructor(
    private readonly commands: SourceCommands,
    private readonly target: string | undefined,
    private readonly onChange: () => void,
  ) {}

  /** Reads the modules again, and those that are open. */
  refresh(): Promise<void> {
    this.#loading ??= this.#load().finally(() => {
      this.#loading = undefined;
    });
    return this.#loading;
  }

  async setOpen(row: Pick<SourceRow, "id" | "module">, open: boolean): Promise<void> {
    if (open) this.#open.add(row.id);
    else this.#open.delete(row.id);
    this.#update();
    if (open && row.module) await this.#list(row.id);
  }

  /** Selects the entry's row, if its module is this target's. */
  async reveal(entry: SourceEntry): Promise<void> {
    this.selectedId = idOf(entry.id);
    const find = () => this.#modules.find(({ id }) => id === entry.id.module);
    if (!find()) await this.refresh();
    const module = find();
    if (!module) return;
    if (!this.#listed.has(module.id)) await this.#list(module.id, false);
    for (const id of pathTo(entry, module.owner)) this.#open.add(id);
    this.#update();
  }

  async #load(): Promise<void> {
    try {
      const modules = this.target ? await this.commands.listModules(this.target) : [];
      // One that was emitted at run time has nothing to show.
      this.#modules = modules.filter(({ path, bundle }) => path ?? bundle);
      this.failure = undefined;
      if (!this.rows && this.#modules[0]?.owner === "app") this.#open.add(this.#modules[0].id);
    } catch (error) {
      if (this.#modules.length === 0) this.failure = messageOf(error);
    }
    this.#update();
    await Promise.all(this.#modules.filter(({ id }) => this.#open.has(id)).map(({ id }) => this.#list(id)));
  }

  async #list(module: string, opensSection = true): Promise<void> {
    const before = this.#listed.get(module);
    try {
      const contents = await this.commands.listSources(module);
      const hadFiles = before && "files" in before && before.files.length > 0;
      const hasSource = contents.files.some(({ origin }) => origin !== "missing");
      if (opensSection && (!before || (hasSource && !hadFiles))) this.#open.add(sectionId(module, !hasSource));
      this.#listed.set(module, contents);
    } catch (error) {
      this.#listed.set(module, before ?? { failure: messageOf(error) });
    }
    this.#update();
  }

  #update(): void {
    this.rows = rowsOf(this.#modules, this.#listed, this.#open);
    this.onChange();
  }
}
