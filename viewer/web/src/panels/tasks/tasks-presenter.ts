import type { Frame } from "../../protocol/specs.generated";
import type { Panel, PanelContext, PanelDefinition, PanelPresenter } from "../../toolbox/panel";
import type { Tab } from "../../toolbox/toolbox";
import type { MenuItem } from "../../widgets/menu-item";

export interface TasksState {
  readonly views: readonly Tab[];
  readonly active?: string;
}

/** The frame around the views of what the app waits for. A view is built when it is first shown. */
export class TasksPresenter implements PanelPresenter {
  readonly #definitions: readonly PanelDefinition[];
  readonly #built = new Map<string, Panel>();
  #active: PanelDefinition | undefined;
  #isShown = false;
  #hasEnded = false;

  constructor(
    private readonly context: PanelContext,
    private readonly all: readonly PanelDefinition[],
    private readonly view: (state: TasksState) => void,
  ) {
    this.#definitions = all.filter(({ supports }) => supports(context.target));
    this.#active = this.#definitions[0];
  }

  showView(id: string): void {
    this.#active = this.#definitions.find((definition) => definition.id === id) ?? this.#active;
    this.setShown(this.#isShown);
  }

  showWaiting(frames: readonly Frame[]): void {
    this.showView("pending");
    this.#built.get("pending")?.presenter.showWaiting?.(frames);
  }

  setShown(shown: boolean): void {
    this.#isShown = shown;
    const active = this.#active;
    if (shown && active && !this.#built.has(active.id)) {
      const panel = active.build(this.context);
      this.#built.set(active.id, panel);
      if (this.#hasEnded) panel.presenter.end();
    }
    for (const [id, { presenter }] of this.#built) presenter.setShown(shown && id === active?.id);
    this.view({
      active: active?.id,
      views: this.all.flatMap((definition): Tab | [] => {
        const { id, label, offInDump: off } = definition;
        if (this.#definitions.includes(definition)) return { id, label, element: this.#built.get(id)?.element };
        return off && this.context.target.dump !== undefined ? { id, label, off } : [];
      }),
    });
  }

  end(): void {
    this.#hasEnded = true;
    for (const { presenter } of this.#built.values()) presenter.end();
  }

  dispose(): void {
    for (const { presenter } of this.#built.values()) presenter.dispose?.();
  }

  async commands(): Promise<MenuItem[]> {
    const own = (await this.#built.get(this.#active?.id ?? "")?.presenter.commands?.()) ?? [];
    const others = this.#definitions.filter((definition) => definition !== this.#active);
    return [...own, ...others.map(({ id, label }) => ({ label: `Show ${label}`, run: () => this.showView(id) }))];
  }
}
