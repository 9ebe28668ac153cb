import { html, nothing, render } from "lit";
import type { RunningExtension } from "../../../extensions/extension-set";
import { PageFrame } from "../../../extensions/page-frame";
import type { PaneContent } from "../../../extensions/page-requests";
import type { ExtensionPane } from "../../../protocol/specs.generated";
import type { PanelContext } from "../../../toolbox/panel";
import { visible } from "../../../values/text";
import { LiveExpression } from "./live-expression";
import { expressionView, jsonView } from "./pane-views";
import { matchesType } from "./type-patterns";

/** One pane beside the selected object. Its page starts when it is first in view. */
export class SidebarPane {
  readonly element = Object.assign(document.createElement("details"), { className: "sidebar-pane", open: true });
  #content: PaneContent = { kind: "page" };
  #frame: PageFrame | undefined;
  #expression: LiveExpression | undefined;
  #isBesideShown = false;
  #hasEnded = false;

  constructor(
    private readonly context: PanelContext,
    private readonly extension: RunningExtension,
    private readonly pane: ExtensionPane,
  ) {
    this.element.addEventListener("toggle", () => this.#update());
    this.#setContent(pane.expression === undefined ? { kind: "page" } : { kind: "expression", code: pane.expression });
  }

  /** Whether the details that it lies in are in view. */
  setShown(shown: boolean): void {
    if (shown === this.#isBesideShown) return;
    this.#isBesideShown = shown;
    this.#update();
  }

  selectionChanged(): void {
    if (this.#fits) this.#expression?.restart();
    this.#update();
  }

  end(): void {
    this.#hasEnded = true;
    this.#frame?.end();
    this.#expression?.end();
  }

  dispose(): void {
    this.setShown(false);
    this.#frame?.dispose();
    this.element.remove();
  }

  get #fits(): boolean {
    const selected = this.context.selection.current;
    return selected !== undefined && matchesType(this.pane.types, selected.type);
  }

  #setContent(content: PaneContent): void {
    this.#content = content;
    const code = content.kind === "expression" ? content.code : undefined;
    if (code !== this.#expression?.code) {
      this.#expression?.setShown(false);
      this.#expression = code === undefined ? undefined : new LiveExpression(this.context, code, () => this.#draw());
    }
    this.#update();
  }

  #update(): void {
    this.element.hidden = !this.#fits;
    const shown = this.#isBesideShown && this.#fits && this.element.open;
    if (shown && !this.#frame && !this.#hasEnded && this.pane.page) {
      this.#frame = new PageFrame(this.context, (content) => this.#setContent(content));
      this.#frame.load(this.extension, this.pane.title, this.pane.page);
    }
    this.#frame?.setShown(shown);
    this.#expression?.setShown(shown);
    this.#draw();
  }

  #draw(): void {
    const title = visible(this.pane.title);
    this.#frame?.element.classList.toggle("page-unseen", this.#content.kind !== "page");
    render(
      html`<summary>${title} <span class="remark">${visible(this.extension.manifest.name)}</span></summary>
        ${this.#frame?.element ?? nothing}
        ${this.#content.kind === "object" ? jsonView(this.#content.json) : nothing}
        ${this.#expression ? expressionView(this.#expression, title) : nothing}`,
      this.element,
    );
  }
}
