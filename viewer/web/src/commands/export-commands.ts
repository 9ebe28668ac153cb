import type { Connection } from "../protocol/connection";
import { Front } from "../protocol/front";
import type { ExportStatus, Resource } from "../protocol/specs.generated";

/** The host's way to an OTLP collector. */
export class ExportCommands {
  readonly #front: Front<"exports">;

  constructor(connection: Connection) {
    this.#front = new Front(connection, "exports");
  }

  /** Gives the endpoint. */
  start(url: string | undefined, protocol: string | undefined): Promise<string> {
    return this.#front.call("start", { url, protocol });
  }

  send(name: string, pid: number, spans: readonly Resource[]): Promise<ExportStatus> {
    return this.#front.call("send", { name, pid, spans });
  }

  stop(): Promise<void> {
    return this.#front.call("stop", {});
  }
}
