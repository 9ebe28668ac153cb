import type { PanelContext } from "../../../toolbox/panel";
import type { ObjectsState } from "../objects-presenter";
import { SidebarPane } from "./sidebar-pane";

/** The extensions' panes in one Objects panel. None is ever moved, since that would load its frame again. */
export class Sidebars {
  readonly element = document.createElement("div");
  /** By address and title. */
  readonly #panes = new Map<string, SidebarPane>();
  readonly #stops: (() => void)[];
  #isShown = false;
  #hasEnded = false;

  constructor(private readonly context: PanelContext) {
    this.#stops = [
      context.pages.onChange(() => this.#arrange()),
      context.selection.onChange(() => {
        for (const pane of this.#panes.values()) pane.selectionChanged();
      }),
    ];
    this.#arrange();
  }

  follow({ selected, isShown, showsDetails, hasEnded }: ObjectsState): void {
    if (hasEnded && !this.#hasEnded) for (const pane of this.#panes.values()) pane.end();
    this.#hasEnded = hasEnded;
    this.#isShown = isShown && showsDetails;
    this.context.selection.set(selected);
    for (const pane of this.#panes.values()) pane.setShown(this.#isShown);
  }

  dispose(): void {
    for (const stop of this.#stops) stop();
    for (const pane of this.#panes.values()) pane.dispose();
  }

  #arrange(): void {
    const gone = new Map(this.#panes);
    for (const extension of this.context.pages.running) {
      for (const sidebar of extension.manifest.sidebars) {
        const id = extension.address + sidebar.title;
        if (gone.delete(id)) continue;
        const pane = new SidebarPane(this.context, extension, sidebar);
        this.#panes.set(id, pane);
        this.element.append(pane.element);
        pane.setShown(this.#isShown);
      }
    }
    for (const [id, pane] of gone) {
      pane.dispose();
      this.#panes.delete(id);
    }
  }
}
