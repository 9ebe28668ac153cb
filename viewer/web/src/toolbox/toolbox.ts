import type { EndReason, TargetInfo } from "../protocol/specs.generated";
import type { Panel, PanelContext, PanelDefinition } from "./panel";

/** Why a target is no longer live. "hostClosed" is the page's own finding. */
export type Ending = EndReason | "hostClosed";

export interface ToolboxState {
  readonly target: TargetInfo;
  readonly ending?: Ending;
  readonly activeTab?: string;
  readonly tabs: readonly { readonly id: string; readonly label: string; readonly element?: HTMLElement }[];
}

/** One target's panels. */
export class Toolbox {
  readonly #definitions: readonly PanelDefinition[];
  readonly #panels = new Map<string, Panel>();
  #active: PanelDefinition | undefined;
  #isShown = false;
  #ending: Ending | undefined;

  constructor(
    private readonly context: PanelContext,
    definitions: readonly PanelDefinition[],
  ) {
    this.#definitions = definitions.filter((definition) => definition.supports(context.target));
    this.#active = this.#definitions[0];
  }

  get state(): ToolboxState {
    return {
      target: this.context.target,
      ending: this.#ending,
      activeTab: this.#active?.id,
      tabs: this.#definitions.map(({ id, label }) => ({ id, label, element: this.#panels.get(id)?.element })),
    };
  }

  selectTab(id: string): void {
    this.#active = this.#definitions.find((definition) => definition.id === id) ?? this.#active;
    this.setShown(this.#isShown);
  }

  setShown(shown: boolean): void {
    this.#isShown = shown;
    if (shown && this.#active && !this.#panels.has(this.#active.id)) {
      const panel = this.#active.build(this.context);
      this.#panels.set(this.#active.id, panel);
      if (this.#ending) panel.presenter.end();
    }
    for (const [id, panel] of this.#panels) panel.presenter.setShown(shown && id === this.#active?.id);
  }

  /** The first reason stands. */
  end(ending: Ending): void {
    if (this.#ending) return;
    this.#ending = ending;
    for (const panel of this.#panels.values()) panel.presenter.end();
  }
}
