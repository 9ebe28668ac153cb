import * as v from "valibot";
import { recordSchema } from "../recording/files/export-format";
import type { ListKind, ListRow } from "../recording/list-row";
import type { PanelContext } from "../toolbox/panel";
import { messagesStream, PageFailure, pageLimits, type ToPage } from "./api/wire";

const kinds = ["log", "exception", "event", "request", "metric", "span"] as const satisfies (keyof Inspector.Records)[];

type Channel = ReturnType<PanelContext["commands"]["extensions"]["openChannel"]>;

/** The records and messages that one page listens to. What it is too slow for is dropped and counted. */
export class PageStreams {
  readonly #stops = new Map<string, () => void>();
  readonly #dropped = new Map<string, number>();
  #channel: Channel | undefined;
  #unread = 0;

  constructor(
    private readonly context: PanelContext,
    private readonly extensionId: string,
    private readonly post: (message: ToPage) => void,
  ) {}

  async watch(stream: string): Promise<void> {
    if (this.#stops.has(stream)) return;
    if (stream === messagesStream) {
      this.#open();
      this.#stops.set(stream, () => this.#closeChannel());
      return;
    }

    const kind = kinds.find((known) => known === stream);
    if (!kind) throw new PageFailure("badRequest", `There are no such records. The kinds are ${kinds.join(", ")}.`);
    const { recording, target } = this.context;
    const process = recording.processOf(target.actor);
    const tell = (rows: readonly ListRow[]) => {
      const own = rows.filter((row) => row.process === process && row.record.kind === kind);
      if (own.length > 0) this.#tellRecords(kind, own);
    };
    tell(recording.lists[kind].rows.filter((row) => row.process === process).slice(-pageLimits.earlierRecords));
    this.#stops.set(stream, recording.onRows(tell));
    await recording.want(kind);
  }

  unwatch(stream: string): void {
    this.#stops.get(stream)?.();
    this.#stops.delete(stream);
  }

  send(messages: string[]): Promise<void> {
    return this.#open().send(messages);
  }

  /** The page has got through one more batch. */
  markRead(): void {
    this.#unread = Math.max(this.#unread - 1, 0);
    for (const stream of this.#unread === 0 ? [...this.#dropped.keys()] : []) this.#tell(stream, [], 0);
  }

  close(): void {
    for (const stream of [...this.#stops.keys()]) this.unwatch(stream);
    this.#closeChannel();
  }

  #open(): Channel {
    const { target, commands } = this.context;
    if (!target.capabilities.includes("extensions"))
      throw new PageFailure("unsupported", "This process's agent is from an older Inspector, and has no messages.");
    this.#channel ??= commands.extensions.openChannel(this.extensionId, (messages, dropped) => {
      if (this.#stops.has(messagesStream)) this.#tell(messagesStream, messages, dropped);
    });
    return this.#channel;
  }

  #closeChannel(): void {
    this.#channel?.close();
    this.#channel = undefined;
  }

  #tellRecords(kind: ListKind, rows: readonly ListRow[]): void {
    const records: unknown[] = [];
    let dropped = 0;
    for (const { mark, record } of rows) {
      // The exports' schema, because it leaves out unmasked credentials and handles.
      const parsed = mark ? undefined : v.safeParse(recordSchema, record);
      if (parsed?.success) records.push(parsed.output);
      else dropped += mark ? (record.dropped ?? 0) : 1;
    }
    if (records.length > 0 || dropped > 0) this.#tell(kind, records, dropped);
  }

  #tell(stream: string, items: readonly unknown[], lost: number): void {
    const dropped = lost + (this.#dropped.get(stream) ?? 0);
    if (this.#unread >= pageLimits.unreadBatches) {
      this.#dropped.set(stream, dropped + items.length);
      return;
    }
    this.#dropped.delete(stream);
    this.#unread++;
    this.post({ type: "batch", stream, items, dropped });
  }
}
