import { RequestError } from "../../src/protocol/request-error";
import type { Grip, Listing, Member, Page } from "../../src/protocol/specs.generated";
import type { Args } from "./fake-host";

/** A list whose entries are their own positions. With a limit, counting stops there. */
export class Numbers {
  constructor(
    public length: number,
    readonly countLimit = Number.POSITIVE_INFINITY,
  ) {}
}

/** A getter that a listing does not wait for. One that gives nothing has used up its budget. */
export class Slow {
  constructor(readonly compute: () => unknown) {}
}

/** Functions stand for getters. */
type Fields = Record<string, unknown>;

interface Actor {
  readonly parent?: string;
  readonly value?: unknown;
}

const longText = 20;
const iteration = Symbol();

/** Serves plain objects by the agent's rules for pools and handles. */
export class FakeTarget {
  readonly #actors = new Map<string, Actor>();
  #lastId = 0;

  constructor(readonly roots: Fields) {}

  /** Not counting iterators, which live as long as their object's handle. */
  get actorCount(): number {
    return [...this.#actors.values()].filter(({ value }) => value !== iteration).length;
  }

  serve(actor: string, name: string, args: Args): unknown {
    const { pool, parent, path, text, start, count, actors, raw } = args;
    for (const id of [actor.startsWith("target") ? undefined : actor, pool, parent]) {
      if (id && !this.#actors.has(id)) throw new RequestError("unknownActor", `There is no actor ${id}.`);
    }

    const value = this.#actors.get(actor)?.value;
    switch (name) {
      case "createPool":
        return this.#add({ parent });
      case "release":
        return this.#destroy(actor);
      case "keep":
        return this.#keep(actor, actors);
      case "resolve":
        return this.#member(path.replace(/.*\./, ""), path, this.#follow(path), pool);
      case "search": {
        const found = Object.entries(this.roots).filter(([key]) => key.includes(text));
        return this.#member(text, "", Object.fromEntries(found), pool);
      }
      case "list":
        return this.#list(actor, value, pool, raw);
      case "slice":
        return typeof value === "string" ? value.slice(start, start + count) : this.#slice(actor, start, count, pool);
      case "runGetter":
        return { value: this.#grip((value as Record<string, () => unknown>)[args.name](), pool) };
      case "compute": {
        const found = (value as Record<string, Slow>)[args.name].compute();
        const row = { name: args.name, path: `.${args.name}`, kind: "getter" };
        return found === undefined
          ? { ...row, refused: { cause: "budget", reason: "takes too long" } }
          : { ...row, value: this.#grip(found, pool) };
      }
      case "read":
        return new Uint8Array(Buffer.from(value as string, "utf16le"));
      case "toJson":
        return new TextEncoder().encode(JSON.stringify(value));
      case "status":
        return { version: "1.0", endpoint: "pipe", connections: 1, actors: this.actorCount, shortcomings: [], log: [] };
      default:
        throw new RequestError("unknownMethod", `There is no method ${name}.`);
    }
  }

  #follow(path: string): unknown {
    let value: unknown = this.roots;
    for (const step of path.split(".").filter(Boolean)) {
      value = (value as Fields | null)?.[step];
      if (value === undefined) throw new RequestError("notFound", `Nothing is called '${step}'.`);
    }
    return value;
  }

  #list(actor: string, value: unknown, pool: string, raw: boolean): Listing {
    if (Array.isArray(value) || value instanceof Numbers) {
      if (raw) return { members: [this.#member("_size", "._size", value.length, pool)] };
      return { members: [], iterator: this.#hold(actor, iteration) };
    }
    const step = value === this.roots ? "" : ".";
    return { members: Object.entries(value as Fields).map(([key, item]) => this.#member(key, step + key, item, pool)) };
  }

  #slice(iterator: string, start: number, count: number, pool: string): Page {
    if (count > 250) throw new RequestError("limit", "A page has at most 250 entries.");
    const list = this.#actors.get(this.#actors.get(iterator)?.parent ?? "")?.value as unknown[] | Numbers;
    const entries = Array.from({ length: Math.max(0, Math.min(count, list.length - start)) }, (_, offset) => {
      const at = start + offset;
      return this.#member(`[${at}]`, `[${at}]`, Array.isArray(list) ? list[at] : at, pool);
    });
    const total = countOf(list);
    return { entries, total, atLeast: total < list.length && entries.length === count };
  }

  #member(name: string, path: string, value: unknown, pool: string): Member {
    if (value instanceof Slow) return { name, path, kind: "getter", pending: true };
    if (typeof value === "function") return { name, path, kind: "getter" };
    return { name, path, kind: "field", value: this.#grip(value, pool) };
  }

  #grip(value: unknown, pool: string): Grip {
    if (value === null) return { kind: "null" };
    if (typeof value === "number") return { kind: "number", type: "int", text: `${value}` };
    if (typeof value === "string" && value.length <= longText) return { kind: "string", text: value };

    const actor = this.#hold(pool, value);
    if (typeof value === "string") {
      return { kind: "string", text: value.slice(0, longText), count: value.length, more: true, actor };
    }
    const isList = Array.isArray(value) || value instanceof Numbers;
    return isList
      ? { kind: "list", type: "List", count: countOf(value), actor }
      : { kind: "object", type: "Thing", actor };
  }

  #hold(parent: string, value: unknown): string {
    const known = [...this.#actors].find(([, actor]) => actor.parent === parent && actor.value === value);
    return known?.[0] ?? this.#add({ parent, value });
  }

  #add(actor: Actor): string {
    const id = `actor${++this.#lastId}`;
    this.#actors.set(id, actor);
    return id;
  }

  #keep(pool: string, kept: string[]): void {
    for (const [id, { parent, value }] of this.#actors) {
      if (parent === pool && value !== undefined && !kept.includes(id)) this.#destroy(id);
    }
  }

  #destroy(id: string): void {
    this.#actors.delete(id);
    for (const [child, { parent }] of this.#actors) if (parent === id) this.#destroy(child);
  }
}

function countOf(list: unknown[] | Numbers): number {
  return Array.isArray(list) ? list.length : Math.min(list.length, list.countLimit);
}
