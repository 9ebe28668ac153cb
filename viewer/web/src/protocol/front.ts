import type { Connection } from "./connection";
import type { Events, Requests } from "./specs.generated";

export type ActorKind = keyof Requests;
export type Method<K extends ActorKind> = keyof Requests[K] & string;
export type Args<K extends ActorKind, M extends Method<K>> = Requests[K][M] extends { args: infer A } ? A : never;
export type Result<K extends ActorKind, M extends Method<K>> = Requests[K][M] extends { result: infer R } ? R : never;

type BulkMethod<K extends ActorKind> = {
  [M in Method<K>]: Requests[K][M] extends { bulk: true } ? M : never;
}[Method<K>];
type EventsOf<K extends ActorKind> = K extends keyof Events ? Events[K] : never;

/** One actor, typed by its spec. */
export class Front<K extends ActorKind> {
  constructor(
    private readonly connection: Connection,
    private readonly id: string,
  ) {}

  call<M extends Method<K>>(method: M, args: Args<K, M>, signal?: AbortSignal): Promise<Result<K, M>> {
    return this.connection.request(this.id, method, args, { signal }) as Promise<Result<K, M>>;
  }

  /** Collects the byte stream of a bulk method. */
  async download<M extends BulkMethod<K>>(method: M, args: Args<K, M>): Promise<Uint8Array> {
    const pieces: Uint8Array[] = [];
    await this.connection.request(this.id, method, args, { onBytes: (piece) => pieces.push(piece) });

    const whole = new Uint8Array(pieces.reduce((length, piece) => length + piece.length, 0));
    let at = 0;
    for (const piece of pieces) {
      whole.set(piece, at);
      at += piece.length;
    }
    return whole;
  }

  on<E extends keyof EventsOf<K> & string>(event: E, listener: (body: EventsOf<K>[E]) => void): () => void {
    return this.connection.subscribe(this.id, event, listener as (body: unknown) => void);
  }
}
