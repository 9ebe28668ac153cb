import type { Connection } from "../protocol/connection";
import { Front } from "../protocol/front";
import type { EndReason, ProcessInfo, SessionChange, TargetInfo } from "../protocol/specs.generated";
import { ExportCommands } from "./export-commands";
import { PageExtensionCommands } from "./page-extension-commands";
import type { Preferences } from "./preference";
import { ResourceCommands } from "./resource-commands";
import { SourceCommands } from "./source-commands";
import { TargetCommands } from "./target-commands";

export interface TargetListener {
  available(target: TargetInfo): void;
  destroyed(actor: string, reason: EndReason): void;
  /** Without words, it answers again. */
  silent(actor: string, how: string | undefined): void;
  /** Sends the first session data. It comes after the targets so far, and before any is resumed. */
  setUp(updateSession: (changes: readonly SessionChange[]) => Promise<void>): Promise<unknown>;
}

/** All that the page can ask of the viewer's host. */
export class HostCommands {
  readonly preferences: Preferences;
  readonly sources: SourceCommands;
  readonly exports: ExportCommands;
  readonly #connection: Connection;
  readonly #processes: Front<"processes">;

  constructor(connection: Connection) {
    this.#connection = connection;
    this.#processes = new Front(connection, "processes");
    this.sources = new SourceCommands(connection);
    this.exports = new ExportCommands(connection);
    const preferences = new Front<"preferences">(connection, "preferences");
    this.preferences = {
      read: (name) => preferences.call("read", { name }),
      write: (name, text) => preferences.call("write", { name, text }),
    };
  }

  get closed(): Promise<void> {
    return this.#connection.closed;
  }

  /** Reports the targets so far and all later ones, then lets programs that wait for a client go on. */
  async watchTargets(listener: TargetListener): Promise<void> {
    const id = await new Front<"root">(this.#connection, "root").call("getWatcher", {});
    const watcher = new Front<"watcher">(this.#connection, id);
    watcher.on("targetAvailable", ({ target }) => listener.available(target));
    watcher.on("targetDestroyed", ({ target, reason }) => listener.destroyed(target, reason));
    watcher.on("targetSilent", ({ target, how }) => listener.silent(target, how));
    for (const target of await watcher.call("watchTargets", {})) listener.available(target);
    await listener.setUp((changes) => watcher.call("updateSession", { changes }));
    await watcher.call("resume", {});
  }

  listProcesses(): Promise<readonly ProcessInfo[]> {
    return this.#processes.call("list", {});
  }

  attach(pid: number): Promise<TargetInfo> {
    return this.#processes.call("attach", { pid });
  }

  disconnect(pid: number): Promise<void> {
    return this.#processes.call("disconnect", { pid });
  }

  forPages(target: TargetInfo): PageExtensionCommands {
    return new PageExtensionCommands(this.#connection, target.actor);
  }

  forResources(actor: string): ResourceCommands {
    return new ResourceCommands(this.#connection, actor);
  }

  /** Call it once for a target: its bound on requests is in the result. */
  forTarget(target: TargetInfo): TargetCommands {
    return new TargetCommands(this.#connection, target.actor);
  }
}
