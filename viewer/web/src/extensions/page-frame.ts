import { html, nothing, render } from "lit";
import type { PanelContext, PanelPresenter } from "../toolbox/panel";
import { grouped, visible } from "../values/text";
import { button, placeholder } from "../widgets/controls";
import { icon } from "../widgets/icons";
import { hello, pageLimits } from "./api/wire";
import type { RunningExtension } from "./extension-set";
import { PageBridge } from "./page-bridge";
import type { PaneContent } from "./page-requests";
import { followTheme } from "./page-themes";

// A greeting or a new watch costs the viewer far more than other calls do.
const heavyCall = 50;

/** One page of an extension in its sandboxed frame, below a bar that tells what has gone wrong with it. */
export class PageFrame implements PanelPresenter {
  readonly element = Object.assign(document.createElement("div"), { className: "page-frame" });
  #source: { readonly extension: RunningExtension; readonly title: string; readonly url: string } | undefined;
  #frame: HTMLIFrameElement | undefined;
  #link: { readonly bridge: PageBridge; close(): void } | undefined;
  #fault: string | undefined;
  #posts = { since: 0, count: 0 };
  #isHung = false;
  #isShown = false;
  #hasEnded = false;

  constructor(
    private readonly context: PanelContext,
    private readonly showInPane?: (content: PaneContent) => void,
  ) {
    addEventListener("message", this.#onWindowMessage);
  }

  /** An extension's address changes with its files, so an edit loads the page again. */
  load(extension: RunningExtension, title: string, page: string): void {
    const url = extension.address + page.split("/").map(encodeURIComponent).join("/");
    if (url === this.#source?.url) return;
    this.#source = { extension, title, url };
    this.#reload();
  }

  setShown(shown: boolean): void {
    if (shown === this.#isShown) return;
    this.#isShown = shown;
    this.#link?.bridge.setShown(shown);
  }

  end(): void {
    this.#hasEnded = true;
    // The host serves no files for a target that has gone.
    if (this.#link) this.#link.bridge.end();
    else this.#stop(undefined);
    this.#draw();
  }

  dispose(): void {
    removeEventListener("message", this.#onWindowMessage);
    this.#stop(undefined);
  }

  #reload(): void {
    this.#stop(undefined);
    if (!this.#source || this.#hasEnded) return;
    this.#posts = { since: performance.now(), count: 0 };
    const frame = document.createElement("iframe");
    frame.setAttribute("sandbox", "allow-scripts allow-forms");
    this.#frame = Object.assign(frame, { title: visible(this.#source.title), src: this.#source.url });
    this.#draw();
  }

  #stop(fault: string | undefined): void {
    this.#link?.close();
    this.#link = this.#frame = undefined;
    this.#fault = fault;
    this.#isHung = false;
    this.showInPane?.({ kind: "page" });
    this.#draw();
  }

  // Every frame's origin is "null", so a page is known by its window. It greets again after following one of its own links.
  readonly #onWindowMessage = ({ source, data, ports }: MessageEvent): void => {
    if (!source || source !== this.#frame?.contentWindow || !this.#admit(heavyCall)) return;
    if (data === hello && ports[0] && this.#source) this.#connect(ports[0], this.#source.extension);
  };

  #connect(port: MessagePort, { manifest }: RunningExtension): void {
    this.#link?.close();
    const bridge = new PageBridge(this.context, manifest, {
      post: (message) => port.postMessage(message),
      fault: (text) => {
        this.#fault ??= text;
        this.#draw();
      },
      setHung: (hung) => {
        this.#isHung = hung;
        this.#draw();
      },
      showInPane: this.showInPane,
    });
    const stopTheme = followTheme((theme) => bridge.tell("theme", theme));
    port.onmessage = ({ data }) => this.#admit(data?.method === "watch" ? heavyCall : 1) && bridge.receive(data);
    this.#link = {
      bridge,
      close() {
        port.onmessage = null;
        port.close();
        stopTheme();
        bridge.close();
      },
    };
    bridge.setShown(this.#isShown);
    if (this.#hasEnded) bridge.end();
  }

  #admit(cost: number): boolean {
    const now = performance.now();
    if (now - this.#posts.since > 1000) this.#posts = { since: now, count: 0 };
    this.#posts.count += cost;
    if (this.#posts.count <= pageLimits.postsPerSecond) return true;
    this.#stop(
      `The page was stopped: it called the viewer over ${grouped(pageLimits.postsPerSecond)} times in a second.`,
    );
    return false;
  }

  #draw(): void {
    const dismiss = () => {
      this.#fault = undefined;
      this.#draw();
    };
    const trouble = this.#isHung ? "The page does not respond." : this.#fault;
    const bar = (text: string) => html`<div class="bar bar-error" role="alert">
      ${icon("warning")}<span>${visible(text)}</span>
      ${this.#hasEnded ? nothing : button("Reload", () => this.#reload())}
      ${this.#isHung ? button("Stop", () => this.#stop("The page was stopped.")) : this.#frame ? button("Dismiss", dismiss) : nothing}
    </div>`;
    const empty = this.#hasEnded ? placeholder("The page was not open while the process was attached.") : nothing;
    render(html`${trouble ? bar(trouble) : nothing}${this.#frame ?? empty}`, this.element);
  }
}
