import type { Connection } from "../protocol/connection";
import { Front } from "../protocol/front";
import type { NetworkRule } from "../protocol/specs.generated";

// A file past the host's limit need only be seen to be that, and must still fit a request.
const mostSentBytes = 768 * 1024;

/** The host reads and writes rule files, so the page and the command line cannot disagree on one. */
export class RuleFileCommands {
  readonly #front: Front<"ruleFiles">;

  constructor(connection: Connection) {
    this.#front = new Front(connection, "ruleFiles");
  }

  async read(file: File): Promise<readonly NetworkRule[]> {
    const content = new Uint8Array(await file.slice(0, mostSentBytes).arrayBuffer());
    return this.#front.call("read", { name: file.name, content });
  }

  write(rules: readonly NetworkRule[]): Promise<string> {
    return this.#front.call("write", { rules });
  }
}
