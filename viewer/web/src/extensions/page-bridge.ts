import { messageOf, RequestError } from "../protocol/request-error";
import type { ExtensionManifest } from "../protocol/specs.generated";
import type { PanelContext } from "../toolbox/panel";
import { PageFailure, type PageStates, pageLimits, type ToPage } from "./api/wire";
import { PageRequests, type PaneContent } from "./page-requests";

const pingMs = 1000;
const pingsUntilHung = 5;
const faultChars = 500;

export interface BridgeEvents {
  post(message: ToPage): void;
  fault(text: string): void;
  setHung(hung: boolean): void;
  showInPane?(content: PaneContent): void;
}

/** The viewer's end of one page's port. It trusts nothing that comes over it. */
export class PageBridge {
  readonly #requests: PageRequests;
  #pings: ReturnType<typeof setInterval> | undefined;
  #unanswered = 0;
  #open = 0;

  constructor(
    context: PanelContext,
    manifest: ExtensionManifest,
    private readonly events: BridgeEvents,
  ) {
    this.#requests = new PageRequests(context, manifest, events.post, events.showInPane);
    const { pid, name, runtime, readOnly = false } = context.target;
    this.tell("target", { pid, name, runtime, readOnly });
  }

  tell<N extends keyof PageStates>(name: N, value: PageStates[N]): void {
    this.events.post({ type: "state", name, value });
  }

  setShown(shown: boolean): void {
    this.tell("shown", shown);
    clearInterval(this.#pings);
    if (shown) this.#pings = setInterval(() => this.#ping(), pingMs);
  }

  receive(message: unknown): void {
    const { id, method, text, note } = (message ?? {}) as Record<string, unknown>;
    if (note === "read") this.#requests.streams.markRead();
    else if (note === "pong") this.#pong();
    else if (typeof text !== "string") return;
    else if (note === "fault") this.events.fault(text.slice(0, faultChars));
    else if (typeof id === "number" && typeof method === "string") void this.#answer(id, method, text);
  }

  /** The target has gone. */
  end(): void {
    this.#requests.close();
    this.tell("ended", true);
  }

  close(): void {
    clearInterval(this.#pings);
    this.#requests.close();
  }

  async #answer(id: number, method: string, text: string): Promise<void> {
    try {
      if (++this.#open > pageLimits.openRequests)
        throw new PageFailure("limit", `${pageLimits.openRequests} requests are waiting already.`);
      if (text.length > pageLimits.textChars)
        throw new PageFailure("limit", `A request has at most ${pageLimits.textChars} characters.`);
      this.events.post({ type: "reply", id, json: await this.#requests.serve(method, text) });
    } catch (error) {
      const code = error instanceof PageFailure || error instanceof RequestError ? error.code : "badRequest";
      this.events.post({ type: "failure", id, code, message: messageOf(error) });
    } finally {
      this.#open--;
    }
  }

  #ping(): void {
    if (this.#unanswered === 0) this.events.post({ type: "ping" });
    if (++this.#unanswered === pingsUntilHung + 1) this.events.setHung(true);
  }

  #pong(): void {
    if (this.#unanswered > pingsUntilHung) this.events.setHung(false);
    this.#unanswered = 0;
  }
}
