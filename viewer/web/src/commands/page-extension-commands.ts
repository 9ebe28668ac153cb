import type { Connection } from "../protocol/connection";
import { Front } from "../protocol/front";
import type { FoundExtensions, PageExtension } from "../protocol/specs.generated";

/** All that can be asked about the extensions with a manifest that one target can use. */
export class PageExtensionCommands {
  readonly #front: Front<"pageExtensions">;

  constructor(
    connection: Connection,
    private readonly target: string,
  ) {
    this.#front = new Front(connection, "pageExtensions");
  }

  list(): Promise<FoundExtensions> {
    return this.#front.call("list", { target: this.target });
  }

  setEnabled({ key, digest }: PageExtension, enabled: boolean): Promise<void> {
    return this.#front.call("setEnabled", { target: this.target, key, digest, enabled });
  }

  addFolder(folder: string): Promise<void> {
    return this.#front.call("addFolder", { folder });
  }

  removeFolder(folder: string): Promise<void> {
    return this.#front.call("removeFolder", { folder });
  }
}
