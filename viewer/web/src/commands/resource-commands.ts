import type { Connection } from "../protocol/connection";
import { Front } from "../protocol/front";
import type { EventSourceInfo, Listening, Member, ResourceBatch, RuleReport } from "../protocol/specs.generated";

/** An object or a type's statics, by its handle, by its path, or by a step from a handle. */
export interface EventOwner {
  readonly actor?: string;
  readonly path?: string;
}

/** All that can be asked about one target's records. */
export class ResourceCommands {
  readonly #front: Front<"resources">;

  constructor(connection: Connection, actor: string) {
    this.#front = new Front(connection, actor);
  }

  /** Acknowledges at once, since a hidden tab's timers are slowed and the agent would drop what waits. Returns what ends the listening. */
  onBatch(listener: (batch: ResourceBatch) => void): () => void {
    return this.#front.on("batch", ({ batch }) => {
      // It fails only when the target has gone, which is reported by itself.
      this.#front.call("acknowledge", {}).catch(() => undefined);
      listener(batch);
    });
  }

  open(resource: number, index: number, pool: string): Promise<Member> {
    return this.#front.call("openResource", { resource, index, pool });
  }

  logCategories(): Promise<readonly string[]> {
    return this.#front.call("listLogCategories", {});
  }

  eventSources(): Promise<readonly EventSourceInfo[]> {
    return this.#front.call("listEventSources", {});
  }

  meters(): Promise<readonly string[]> {
    return this.#front.call("listMeters", {});
  }

  events({ actor, path }: EventOwner): Promise<readonly string[]> {
    return this.#front.call("listEvents", { actor, path });
  }

  listen(name: string, { actor, path }: EventOwner): Promise<Listening> {
    return this.#front.call("listen", { name, actor, path });
  }

  stopListening(listening: number): Promise<void> {
    return this.#front.call("stopListening", { listening });
  }

  reportRules(): Promise<RuleReport> {
    return this.#front.call("reportRules", {});
  }

  replay(resource: number): Promise<void> {
    return this.#front.call("replay", { resource });
  }
}
