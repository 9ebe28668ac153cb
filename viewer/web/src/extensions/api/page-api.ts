import { Outbox } from "./outbox";
import { type FromPage, messagesStream, PageFailure, type PageStates, type ToPage } from "./wire";

type Listener = (...args: never[]) => void;

/** The frame's end of the port. It checks nothing: the viewer's end does. */
export class PageApi {
  readonly api: Omit<Inspector.Api, "url">;
  readonly #pending = new Map<number, { resolve(json?: string): void; reject(error: Error): void }>();
  readonly #states = new Map<string, unknown>();
  readonly #listeners = new Map<string, Set<Listener>>();
  #lastId = 0;

  constructor(
    private readonly post: (message: FromPage) => void,
    private readonly report: (error: unknown) => void,
  ) {
    const outbox = new Outbox((lines) => this.#ask("send", lines));
    const run = (method: string) => async (code: string, args?: unknown) => {
      const json = await this.#ask(method, JSON.stringify({ code, args: JSON.stringify(args) }));
      return json === undefined ? undefined : JSON.parse(json);
    };
    const show = async (method: string, text: string) => void (await this.#ask(method, text));
    this.api = {
      target: new Promise((resolve) => this.#follow("target", resolve)),
      evaluate: run("evaluate"),
      execute: run("execute"),
      onSelection: (listener) => {
        this.#ask("followSelection", "").catch(report);
        return this.#follow("selection", listener);
      },
      onShown: (listener) => this.#follow("shown", listener),
      onTheme: (listener) => this.#follow("theme", listener),
      onEnded: (listener) => this.#follow("ended", () => listener()),
      watch: (kind, listener) => this.#stream(kind, listener),
      send: (message) => outbox.send(message),
      onMessages: <T>(listener: (messages: T[], dropped: number) => void) =>
        this.#stream(messagesStream, (texts: string[], dropped: number) => listener(texts.map(parse), dropped)),
      sidebar: {
        showObject: async (json) => show("showObject", JSON.stringify(json) ?? "null"),
        showExpression: (code) => show("showExpression", code),
        showPage: () => show("showPage", ""),
      },
    };
  }

  receive(message: ToPage): void {
    switch (message.type) {
      case "reply":
        this.#pending.get(message.id)?.resolve(message.json);
        break;
      case "failure":
        this.#pending.get(message.id)?.reject(new PageFailure(message.code, message.message));
        break;
      case "state":
        this.#states.set(message.name, message.value);
        this.#tell(this.#listeners.get(message.name), message.value);
        break;
      case "batch":
        this.#tell(this.#listeners.get(`stream ${message.stream}`), message.items, message.dropped);
        this.post({ note: "read" });
        break;
      case "ping":
        this.post({ note: "pong" });
    }
  }

  #ask(method: string, text: string): Promise<string | undefined> {
    const id = ++this.#lastId;
    return new Promise<string | undefined>((resolve, reject) => {
      this.#pending.set(id, { resolve, reject });
      this.post({ id, method, text });
    }).finally(() => this.#pending.delete(id));
  }

  #follow<N extends keyof PageStates>(name: N, listener: (value: PageStates[N]) => void): Inspector.Stop {
    const listeners = this.#add(name, listener);
    if (this.#states.has(name))
      queueMicrotask(() => listeners.has(listener) && this.#tell([listener], this.#states.get(name)));
    return () => void listeners.delete(listener);
  }

  #stream(stream: string, listener: Listener): Inspector.Stop {
    const listeners = this.#add(`stream ${stream}`, listener);
    if (listeners.size === 1) this.#ask("watch", stream).catch(this.report);
    return () => {
      if (listeners.delete(listener) && listeners.size === 0) this.#ask("unwatch", stream).catch(this.report);
    };
  }

  #add(name: string, listener: Listener): Set<Listener> {
    const listeners = (this.#listeners.get(name) ?? new Set()).add(listener);
    this.#listeners.set(name, listeners);
    return listeners;
  }

  #tell(listeners: Iterable<Listener> | undefined, ...args: unknown[]): void {
    for (const listener of [...(listeners ?? [])]) {
      try {
        listener(...(args as never[]));
      } catch (error) {
        this.report(error);
      }
    }
  }
}

function parse(text: string) {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}
