import { Throttle } from "../commands/throttle";
import type { ExtensionManifest } from "../protocol/specs.generated";
import type { PanelContext } from "../toolbox/panel";
import { valueAsJson } from "../values/copy";
import { messagesStream, PageFailure, type ToPage } from "./api/wire";
import { valueFor } from "./page-evaluation";
import { PageStreams } from "./page-streams";

// The compiler is shared with the console, which a busy page must not crowd out.
const evaluationsAtOnce = 2;

/** What a sidebar's page has asked its pane to show. */
export type PaneContent =
  | { readonly kind: "page" }
  | { readonly kind: "object"; readonly json: unknown }
  | { readonly kind: "expression"; readonly code: string };

/** Serves one page's requests. This is the one place that checks its permissions. */
export class PageRequests {
  readonly streams: PageStreams;
  readonly #closed = new AbortController();
  readonly #evaluations = new Throttle(evaluationsAtOnce);
  #stopSelection: (() => void) | undefined;

  constructor(
    private readonly context: PanelContext,
    private readonly manifest: ExtensionManifest,
    private readonly post: (message: ToPage) => void,
    private readonly showInPane?: (content: PaneContent) => void,
  ) {
    this.streams = new PageStreams(context, manifest.id, post);
  }

  /** The result is JSON. */
  async serve(method: string, text: string): Promise<string | undefined> {
    switch (method) {
      case "evaluate":
        this.#need("evaluate");
        return this.#evaluate(text, true);
      case "execute":
        this.#need("execute");
        this.#needWrite();
        return this.#evaluate(text, false);
      case "followSelection":
        this.#need("selection");
        this.#followSelection();
        break;
      case "watch":
        this.#need(text === messagesStream ? "messages" : "resources");
        await this.streams.watch(text);
        break;
      case "unwatch":
        this.streams.unwatch(text);
        break;
      case "send":
        this.#need("messages");
        this.#needWrite();
        await this.streams.send(text.split("\n"));
        break;
      case "showObject":
        this.#show({ kind: "object", json: JSON.parse(text) });
        break;
      case "showExpression":
        this.#need("evaluate");
        this.#show({ kind: "expression", code: text });
        break;
      case "showPage":
        this.#show({ kind: "page" });
        break;
      default:
        throw new PageFailure("unknownMethod", "The viewer has no such method.");
    }
    return undefined;
  }

  close(): void {
    this.#closed.abort();
    this.#stopSelection?.();
    this.streams.close();
  }

  #need(permission: Inspector.Permission): void {
    if (!this.manifest.permissions.includes(permission))
      throw new PageFailure("permission", `That needs "${permission}" among the manifest's permissions.`);
    this.#needOpen();
  }

  #needOpen(): void {
    if (this.#closed.signal.aborted) throw new PageFailure("unreachable", "The process has gone.");
  }

  #needWrite(): void {
    if (this.context.target.readOnly)
      throw new PageFailure("refused", "That runs the app's code, and this viewer is read-only.");
  }

  #evaluate(text: string, peeks: boolean): Promise<string | undefined> {
    const { code, args } = JSON.parse(text) ?? {};
    if (typeof code !== "string" || (args !== undefined && typeof args !== "string"))
      throw new PageFailure("badRequest", "The code must be a string.");
    return this.#evaluations.run(async () => {
      this.#needOpen();
      const { commands } = this.context;
      const pool = await commands.createPool();
      try {
        const value = await valueFor(this.context, { code, arguments: args, peeks }, pool, this.#closed.signal);
        return value && (await valueAsJson(value, commands));
      } finally {
        await commands.release(pool);
      }
    });
  }

  #followSelection(): void {
    if (this.#stopSelection) return;
    const { selection } = this.context;
    const tell = () => this.post({ type: "state", name: "selection", value: selection.current });
    this.#stopSelection = selection.onChange(tell);
    tell();
  }

  #show(content: PaneContent): void {
    if (!this.showInPane) throw new PageFailure("badRequest", "This page is a panel, not a sidebar.");
    this.showInPane(content);
  }
}
