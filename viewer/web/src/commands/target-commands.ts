import { decodeUtf16 } from "../protocol/codec";
import type { Connection } from "../protocol/connection";
import { type ActorKind, type Args, Front, type Method, type Result } from "../protocol/front";
import { hasCode } from "../protocol/request-error";
import type {
  AgentStatus,
  Completions,
  Evaluated,
  FormatterMode,
  GetterResult,
  Grip,
  Listing,
  Member,
  Page,
  Submission,
  ThreadReport,
} from "../protocol/specs.generated";
import { ExtensionCommands } from "./extension-commands";
import { HeapCommands } from "./heap-commands";
import { ProbeCommands } from "./probe-commands";
import { RuleFileCommands } from "./rule-file-commands";
import { TaskCommands } from "./task-commands";
import { Throttle } from "./throttle";

// Half of what an agent runs at once: each running request is a thread in someone's app.
const requestsAtOnce = 8;
// Half of those, so that slow getters leave room for listings.
const slowAtOnce = 4;
const pageEntries = 250;

/** All that a panel can ask of one target. Handles and pools are plain ids. */
export class TargetCommands {
  readonly #throttle = new Throttle(requestsAtOnce);
  readonly #slow = new Throttle(slowAtOnce);
  readonly tasks: TaskCommands;
  readonly probes: ProbeCommands;
  readonly heap: HeapCommands;
  readonly extensions: ExtensionCommands;

  constructor(
    private readonly connection: Connection,
    private readonly target: string,
  ) {
    this.extensions = new ExtensionCommands(connection, target);
    this.heap = new HeapCommands(connection, target);
    this.probes = new ProbeCommands(connection, target);
    this.tasks = new TaskCommands(connection, target, this.#throttle);
  }

  get ruleFiles(): RuleFileCommands {
    return new RuleFileCommands(this.connection);
  }

  get toolVersion(): string {
    return this.connection.version;
  }

  status(): Promise<AgentStatus> {
    return this.#call("target", this.target, "status", {});
  }

  /** Stops the app for a moment. */
  threads(pool: string): Promise<ThreadReport> {
    return this.#call("target", this.target, "threads", { pool });
  }

  createPool(parent?: string): Promise<string> {
    return this.#call("target", this.target, "createPool", { parent });
  }

  keep(pool: string, actors: readonly string[]): Promise<void> {
    return this.#call("pool", pool, "keep", { actors });
  }

  /** A pool that went with its parent or its target is released already. */
  async release(pool: string): Promise<void> {
    try {
      await this.#call("pool", pool, "release", {});
    } catch (error) {
      if (!hasCode(error, "unknownActor", "unreachable")) throw error;
    }
  }

  resolve(path: string, pool: string, signal?: AbortSignal): Promise<Member> {
    return this.#call("target", this.target, "resolve", { path, pool }, signal);
  }

  search(text: string, pool: string, signal?: AbortSignal): Promise<Member> {
    return this.#call("target", this.target, "search", { text, pool }, signal);
  }

  list(object: string, pool: string, raw: boolean): Promise<Listing> {
    return this.#call("object", object, "list", { pool, raw });
  }

  /** Any number of entries, in as many requests as that takes. */
  async entries(iterator: string, start: number, count: number, pool: string, signal?: AbortSignal): Promise<Page> {
    const entries: Member[] = [];
    let changed = false;
    for (;;) {
      const args = { start: start + entries.length, count: Math.min(count - entries.length, pageEntries), pool };
      const page = await this.#call("iterator", iterator, "slice", args, signal);
      entries.push(...page.entries);
      changed ||= page.changed === true;
      if (entries.length >= count || page.entries.length < args.count) return { ...page, entries, changed };
    }
  }

  /** The first bytes of a value of the kind "bytes". */
  async bytes(object: string, count: number): Promise<Uint8Array> {
    const pool = await this.createPool();
    try {
      const { iterator } = await this.list(object, pool, false);
      const entries = iterator ? (await this.entries(iterator, 0, count, pool)).entries : [];
      return Uint8Array.from(entries, (entry) => Number(entry.value?.text));
    } finally {
      await this.release(pool);
    }
  }

  /** Queues a job that asks for one getter or display. */
  slowly<T>(job: () => Promise<T>): Promise<T> {
    return this.#slow.run(job);
  }

  compute(object: string, name: string, pool: string, signal?: AbortSignal): Promise<Member> {
    return this.#call("object", object, "compute", { name, pool }, signal);
  }

  describe(object: string, signal?: AbortSignal): Promise<Grip> {
    return this.#call("object", object, "describe", {}, signal);
  }

  setFormatters(mode: FormatterMode): Promise<void> {
    return this.#call("target", this.target, "setFormatters", { mode });
  }

  /** Returns what ends the listening. */
  onWarning(listener: (message: string) => void): () => void {
    return new Front<"target">(this.connection, this.target).on("warning", ({ message }) => listener(message));
  }

  /** The text goes on from "exited". */
  onExiting(listener: (how: string) => void): () => void {
    return new Front<"target">(this.connection, this.target).on("exiting", ({ how }) => listener(how));
  }

  /** The host's compiler serves these three. They do not queue behind reads, and an entry that runs long holds up none. */
  evaluate(submission: Submission, pool: string, signal?: AbortSignal): Promise<Evaluated> {
    return this.#console().call("evaluate", { target: this.target, submission, pool }, signal);
  }

  complete(code: string, position: number): Promise<Completions> {
    return this.#console().call("complete", { target: this.target, code, position });
  }

  /** Without a name, one is made up. */
  bind(name: string | undefined, value: { readonly actor?: string; readonly path?: string }): Promise<string> {
    return this.#console().call("bind", { target: this.target, name, ...value });
  }

  runGetter(object: string, name: string, pool: string): Promise<GetterResult> {
    return this.#call("object", object, "runGetter", { name, pool });
  }

  initialize(object: string): Promise<void> {
    return this.#call("object", object, "initialize", {});
  }

  textHead(longString: string, count: number): Promise<string> {
    return this.#call("longString", longString, "slice", { start: 0, count });
  }

  async wholeText(longString: string): Promise<string> {
    const front = new Front<"longString">(this.connection, longString);
    return decodeUtf16(await this.#throttle.run(() => front.download("read", {})));
  }

  async json(object: string): Promise<string> {
    const front = new Front<"object">(this.connection, object);
    return new TextDecoder().decode(await this.#throttle.run(() => front.download("toJson", {})));
  }

  #console(): Front<"console"> {
    return new Front(this.connection, "console");
  }

  #call<K extends ActorKind, M extends Method<K>>(
    _kind: K,
    id: string,
    method: M,
    args: Args<K, M>,
    signal?: AbortSignal,
  ): Promise<Result<K, M>> {
    return this.#throttle.run(() => new Front<K>(this.connection, id).call(method, args, signal));
  }
}
