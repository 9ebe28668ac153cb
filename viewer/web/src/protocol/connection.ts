import { decodePacket, encodePacket } from "./codec";
import { RequestError } from "./request-error";
import type { Greeting, Packet } from "./specs.generated";
import type { Transport } from "./transport";

export interface RequestOptions {
  /** Asks the server to stop. The request still ends with its one reply or error. */
  readonly signal?: AbortSignal;
  readonly onBytes?: (bytes: Uint8Array) => void;
}

interface Pending extends RequestOptions {
  resolve(body: unknown): void;
  reject(error: RequestError): void;
}

interface Subscription {
  readonly actor: string;
  readonly name: string;
  readonly listener: (body: unknown) => void;
}

/** Matches replies to requests. Every request settles, also when the transport closes. */
export class Connection {
  /** Whether the server greeted before the transport closed. */
  readonly greeted: Promise<boolean>;
  readonly closed: Promise<void>;
  /** The server's, from its greeting. */
  version = "";

  readonly #transport: Transport;
  readonly #pending = new Map<number, Pending>();
  readonly #subscriptions = new Set<Subscription>();
  #lastId = 0;
  #isClosed = false;
  #closeReason = "The connection to Inspector has closed.";
  #settleGreeted!: (greeted: boolean) => void;
  #settleClosed!: () => void;

  constructor(transport: Transport) {
    this.#transport = transport;
    this.greeted = new Promise((resolve) => {
      this.#settleGreeted = resolve;
    });
    this.closed = new Promise((resolve) => {
      this.#settleClosed = resolve;
    });
    transport.listen(
      (frame) => this.#receive(frame),
      () => this.#end(),
    );
  }

  async request(actor: string, name: string, body: unknown, options: RequestOptions = {}): Promise<unknown> {
    if (this.#isClosed) throw new RequestError("unreachable", this.#closeReason);
    if (options.signal?.aborted) throw new RequestError("cancelled", "The request was cancelled.");

    const id = ++this.#lastId;
    const cancel = () => this.#transport.send(encodePacket({ type: "cancel", id }));
    options.signal?.addEventListener("abort", cancel);
    try {
      return await new Promise((resolve, reject) => {
        this.#pending.set(id, { ...options, resolve, reject });
        this.#transport.send(encodePacket({ type: "request", id, actor, name, body }));
      });
    } finally {
      this.#pending.delete(id);
      options.signal?.removeEventListener("abort", cancel);
    }
  }

  /** Returns the function that unsubscribes. */
  subscribe(actor: string, name: string, listener: (body: unknown) => void): () => void {
    const subscription = { actor, name, listener };
    this.#subscriptions.add(subscription);
    return () => this.#subscriptions.delete(subscription);
  }

  #receive(frame: Uint8Array): void {
    let packet: Packet;
    try {
      packet = decodePacket(frame);
    } catch {
      // Whose reply it was cannot be known, so some request would wait for ever.
      this.#closeReason = "Inspector sent something that is not a packet.";
      this.#transport.close();
      this.#end();
      return;
    }
    this.#dispatch(packet);
  }

  #dispatch(packet: Packet): void {
    const pending = packet.id === undefined ? undefined : this.#pending.get(packet.id);
    switch (packet.type) {
      case "greeting":
        this.version = (packet.body as Greeting | undefined)?.version ?? "";
        this.#settleGreeted(true);
        break;
      case "reply":
        pending?.resolve(packet.body);
        break;
      case "bulk":
        if (packet.bytes) pending?.onBytes?.(packet.bytes);
        break;
      case "error": {
        const { code, message } = packet.error ?? { code: "unknown", message: "The request failed." };
        if (packet.id === undefined) this.#closeReason = message;
        pending?.reject(new RequestError(code, message));
        break;
      }
      case "event":
        for (const { actor, name, listener } of this.#subscriptions) {
          if (actor === packet.actor && name === packet.name) listener(packet.body);
        }
        break;
    }
  }

  #end(): void {
    this.#isClosed = true;
    this.#settleGreeted(false);
    this.#settleClosed();
    for (const pending of this.#pending.values()) pending.reject(new RequestError("unreachable", this.#closeReason));
  }
}
