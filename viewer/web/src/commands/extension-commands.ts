import type { Connection } from "../protocol/connection";
import { Front } from "../protocol/front";
import { hasCode } from "../protocol/request-error";
import type { ActionResult, ExtensionInfo, PanelFact, PanelQuery, PanelReading } from "../protocol/specs.generated";

export interface Channel {
  /** Settles once the app's handlers have returned. Calls are delivered in their order. */
  send(messages: readonly string[]): Promise<void>;
  close(): void;
}

type Watcher = (extensions: readonly ExtensionInfo[]) => void;

/** All that can be asked about what one target's libraries have registered. Needs the capability "extensions". */
export class ExtensionCommands {
  readonly #watchers = new Set<Watcher>();
  #front: Promise<Front<"extensions">> | undefined;
  #list: readonly ExtensionInfo[] | undefined;

  constructor(
    private readonly connection: Connection,
    private readonly target: string,
  ) {}

  /** Tells the list once it is known, and after each change. Returns what ends that. */
  watch(listener: Watcher): () => void {
    const watcher: Watcher = (extensions) => listener(extensions);
    this.#watchers.add(watcher);
    const known = this.#list;
    if (known) queueMicrotask(() => this.#watchers.has(watcher) && watcher(this.#list ?? known));
    // A target that cannot answer has gone, and its toolbox says so.
    this.#actor().catch(() => {});
    return () => this.#watchers.delete(watcher);
  }

  /** It opens as soon as the app has the extension. Until then, sending fails. */
  openChannel(extension: string, onBatch: (messages: readonly string[], dropped: number) => void): Channel {
    let stopHearing: (() => void) | undefined;
    let isClosed = false;
    let last: Promise<unknown> = this.#actor().catch(() => {});
    const inTurn = (job: (front: Front<"extensions">) => Promise<void>) => {
      const done = last.then(() => this.#actor()).then(job);
      last = done.catch(() => {});
      return done;
    };
    const isThere = () => this.#list?.some(({ name }) => name === extension) === true;
    const open = async (front: Front<"extensions">) => {
      if (stopHearing || isClosed || !isThere()) return;
      stopHearing = front.on("messages", (batch) => {
        if (batch.extension === extension && !isClosed) onBatch(batch.messages, batch.dropped);
      });
      await front.call("openChannel", { extension });
    };
    const stopWatching = this.watch(() => void inTurn(open).catch(() => {}));
    return {
      send: (messages) =>
        inTurn(async (front) => {
          await open(front);
          if (!isThere()) throw new Error(`The app has no extension '${extension}'.`);
          await front.call("send", { extension, messages });
        }),
      close() {
        if (isClosed) return;
        isClosed = true;
        stopWatching();
        inTurn(async (front) => {
          stopHearing?.();
          if (stopHearing) await front.call("closeChannel", { extension });
        }).catch(() => {});
      },
    };
  }

  /** Returns the id of the panel's actor. */
  async openPanel(extension: string, panel: string): Promise<string> {
    return (await this.#actor()).call("openPanel", { extension, panel });
  }

  read(panel: string, query: PanelQuery): Promise<PanelReading> {
    return this.#panel(panel).call("read", { query });
  }

  details(panel: string, row: string, pool: string): Promise<readonly PanelFact[]> {
    return this.#panel(panel).call("details", { row, pool });
  }

  run(panel: string, action: string, pool: string, row?: string): Promise<ActionResult> {
    return this.#panel(panel).call("run", { action, pool, row });
  }

  /** One that went with its target is closed already. */
  async closePanel(panel: string): Promise<void> {
    try {
      await this.#panel(panel).call("close", {});
    } catch (error) {
      if (!hasCode(error, "unknownActor", "unreachable")) throw error;
    }
  }

  #panel(id: string): Front<"panel"> {
    return new Front(this.connection, id);
  }

  #actor(): Promise<Front<"extensions">> {
    this.#front ??= this.#follow();
    return this.#front;
  }

  async #follow(): Promise<Front<"extensions">> {
    const id = await new Front<"target">(this.connection, this.target).call("getExtensions", {});
    const front = new Front<"extensions">(this.connection, id);
    const tell = (extensions: readonly ExtensionInfo[]) => {
      this.#list = extensions;
      for (const watcher of [...this.#watchers]) watcher(extensions);
    };
    front.on("changed", ({ extensions }) => tell(extensions));
    tell(await front.call("list", {}));
    return front;
  }
}
