import { vi } from "vitest";
import { decodePacket, encodePacket } from "../../src/protocol/codec";
import { RequestError } from "../../src/protocol/request-error";
import type { Packet } from "../../src/protocol/specs.generated";
import type { Transport } from "../../src/protocol/transport";

/** The arguments of all requests together. Each request has some of them. */
export type Args = Record<"pool" | "parent" | "path" | "text" | "name", string> &
  Record<"start" | "count" | "pid", number> & { actors: string[]; raw: boolean };

export type Serve = (actor: string, name: string, args: Args) => unknown;

/** The far end of a connection. Bytes that are served go out as bulk packets. */
export class FakeHost implements Transport {
  readonly received: Packet[] = [];
  /** While this is an array, requests wait in it for the test to let each one through. */
  held: (() => void)[] | undefined;
  onFrame: (frame: Uint8Array) => void = () => {};
  close: () => void = () => {};

  constructor(public serve: Serve) {}

  listen(onFrame: (frame: Uint8Array) => void, onClosed: () => void): void {
    this.onFrame = onFrame;
    this.close = onClosed;
  }

  send(frame: Uint8Array): void {
    const packet = decodePacket(frame);
    this.received.push(packet);
    if (packet.type !== "request") return;
    if (this.held) this.held.push(() => this.#answer(packet));
    else queueMicrotask(() => this.#answer(packet));
  }

  emit(packet: Packet): void {
    this.onFrame(encodePacket(packet));
  }

  letGo(): void {
    const held = this.held ?? [];
    this.held = undefined;
    for (const answer of held) answer();
  }

  count(name: string): number {
    return this.received.filter((packet) => packet.name === name).length;
  }

  #answer({ id, actor = "", name = "", body }: Packet): void {
    try {
      const result = this.serve(actor, name, body as Args);
      const isBulk = result instanceof Uint8Array;
      // An odd size, so that pieces end in the middle of characters.
      for (let at = 0; isBulk && at < result.length; at += 7) {
        this.emit({ type: "bulk", id, bytes: result.slice(at, at + 7) });
      }
      this.emit({ type: "reply", id, body: isBulk ? undefined : result });
    } catch (error) {
      if (!(error instanceof RequestError)) throw error;
      this.emit({ type: "error", id, error: { code: error.code, message: error.message } });
    }
  }
}

/** Lets every request that can be answered be answered. Needs fake timers. */
export async function settle(ms = 0): Promise<void> {
  await vi.advanceTimersByTimeAsync(ms);
}
