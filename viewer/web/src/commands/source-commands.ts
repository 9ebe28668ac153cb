import type { Connection } from "../protocol/connection";
import { Front } from "../protocol/front";
import type {
  CodeLocation,
  Frame,
  ModuleContents,
  ModuleInfo,
  SourceEntry,
  SourceId,
  SourcePlace,
  SourceText,
} from "../protocol/specs.generated";

// Half of the longest request.
const pieceBytes = 512 * 1024;

/** All that the page can ask about code. Targets and modules are plain ids. */
export class SourceCommands {
  readonly #front: Front<"sources">;

  constructor(connection: Connection) {
    this.#front = new Front(connection, "sources");
  }

  /** Returns what ends the listening. */
  onSymbolsAdded(listener: () => void): () => void {
    return this.#front.on("changed", listener);
  }

  map(locations: readonly CodeLocation[]): Promise<readonly Frame[]> {
    return this.#front.call("map", { locations });
  }

  listModules(target: string): Promise<readonly ModuleInfo[]> {
    return this.#front.call("listModules", { target });
  }

  listSources(module: string): Promise<ModuleContents> {
    return this.#front.call("listSources", { module });
  }

  find(target: string, text: string, signal?: AbortSignal): Promise<readonly SourceEntry[]> {
    return this.#front.call("find", { target, text }, signal);
  }

  read(source: SourceId): Promise<SourceText> {
    return this.#front.call("read", { source });
  }

  locate(location: CodeLocation, decompiled = false): Promise<SourcePlace> {
    return this.#front.call("locate", { location, decompiled });
  }

  codeAt(source: SourceId, line: number): Promise<CodeLocation> {
    return this.#front.call("codeAt", { source, line });
  }

  locateValue(
    target: string,
    value: { readonly actor?: string; readonly path?: string },
    method: boolean,
  ): Promise<CodeLocation> {
    return this.#front.call("locateValue", { target, ...value, method });
  }

  /** These two give the names of the modules that now have symbols. */
  addSymbols(path: string): Promise<readonly string[]> {
    return this.#front.call("addSymbols", { path });
  }

  async uploadSymbols(file: File): Promise<readonly string[]> {
    for (let offset = 0; ; offset += pieceBytes) {
      const bytes = new Uint8Array(await file.slice(offset, offset + pieceBytes).arrayBuffer());
      const matched = await this.#front.call("uploadSymbols", { name: file.name, offset, total: file.size, bytes });
      if (offset + pieceBytes >= file.size) return matched;
    }
  }
}
