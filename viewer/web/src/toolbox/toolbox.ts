import type { TargetInfo } from "../protocol/specs.generated";
import type { MenuItem } from "../widgets/menu-item";
import { type Ending, endingText } from "./ending";
import type { Panel, PanelContext, PanelDefinition, PanelSource } from "./panel";
import type { Connected, Workbench } from "./workbench";

const objectsId = "objects";
const consoleId = "console";
const eventsId = "events";
const memoryId = "memory";
const tasksId = "tasks";
const probesId = "probes";
export const sourcesId = "sources";

export interface Tab {
  readonly id: string;
  readonly label: string;
  /** Of its list's rows. */
  readonly count?: number;
  readonly element?: HTMLElement;
  /** Why it has no panel. */
  readonly off?: string;
}

export interface ToolboxState {
  readonly target: TargetInfo;
  readonly ending?: Ending;
  /** Goes on from the process's name. */
  readonly endingText?: string;
  /** Likewise, while a process that is still connected does not answer. */
  readonly silence?: string;
  readonly activeTab?: string;
  /** The panel that can lie under the others. Absent where the target has no console. */
  readonly drawer?: { readonly id: string; readonly isOpen: boolean };
  readonly tabs: readonly Tab[];
  readonly strips: readonly HTMLElement[];
}

/** One target's panels, or those of an opened file. */
export class Toolbox {
  readonly #offers = new Map<PanelSource, readonly PanelDefinition[]>();
  readonly #stopSources: (() => void)[] = [];
  #definitions: readonly PanelDefinition[] = [];
  /** Those without the strips, and then the ones that are off. */
  #tabs: readonly PanelDefinition[] = [];
  #stripIds: readonly string[] = [];
  readonly #panels = new Map<string, Panel>();
  #active: PanelDefinition | undefined;
  /** A tab that was asked for before its source had offered it. */
  #awaited: string | undefined;
  #isShown = false;
  #isDrawerOpen = false;
  #ending: Ending | undefined;
  #howItExited: string | undefined;
  #silence: string | undefined;
  readonly #stopHearing: () => void;
  readonly context: PanelContext;

  constructor(
    context: Omit<PanelContext, "workbench">,
    private readonly entries: readonly (PanelDefinition | PanelSource)[],
    private readonly shell: { connected(): readonly Connected[]; changed(): void },
  ) {
    this.context = { ...context, workbench: this.#workbench() };
    const { file } = context.recording;
    const isDump = context.target.dump !== undefined;
    this.#arrange();
    this.#ending = file && "file";
    this.#stopHearing = context.commands.onExiting((how) => {
      this.#howItExited = how;
    });
    this.#active = this.#definitions.find(({ id }) => isDump && id === memoryId) ?? this.#definitions[0];
    for (const entry of file ? [] : entries) {
      if ("watch" in entry && entry.supports(context.target))
        this.#stopSources.push(entry.watch(this.context, (panels) => this.#accept(entry, panels)));
    }
  }

  get state(): ToolboxState {
    const { target, recording } = this.context;
    const hasConsole = !recording.file && this.#definitions.some(({ id }) => id === consoleId);
    return {
      target,
      ending: this.#ending,
      endingText: this.#ending && endingText(this.#ending, target, this.#howItExited),
      silence: this.#ending ? undefined : this.#silence,
      activeTab: this.#active?.id,
      drawer: hasConsole ? { id: consoleId, isOpen: this.#isDrawerOpen && this.#active?.id !== consoleId } : undefined,
      strips: this.#stripIds.flatMap((id) => this.#panels.get(id)?.element ?? []),
      tabs: this.#tabs.map(({ id, label, list, offInDump }) =>
        this.#definitions.some((supported) => supported.id === id)
          ? { id, label, count: list && recording.count(list), element: this.#panels.get(id)?.element }
          : { id, label, off: offInDump },
      ),
    };
  }

  selectTab(id: string): void {
    const tab = this.#tabs.find((definition) => definition.id === id);
    this.#active = tab ?? this.#active;
    this.#awaited = tab ? undefined : id;
    this.setShown(this.#isShown);
  }

  /** Takes the tab and the drawer of the toolbox that it replaces. */
  succeed(old: Toolbox): void {
    this.#isDrawerOpen = old.#isDrawerOpen;
    this.selectTab(old.#active?.id ?? "");
  }

  toggleDrawer(): void {
    this.#isDrawerOpen = !this.#isDrawerOpen;
    this.setShown(this.#isShown);
  }

  quickOpen(): void {
    this.#panel(sourcesId)?.presenter.quickOpen?.();
  }

  setShown(shown: boolean): void {
    this.#isShown = shown;
    this.context.pages.setShown(shown);
    const inView = shown ? [this.#active?.id, this.#isDrawerOpen ? consoleId : undefined, ...this.#stripIds] : [];
    for (const id of inView) this.#panel(id);
    for (const [id, panel] of this.#panels) panel.presenter.setShown(inView.includes(id));
  }

  /** Those of the panel in view, and of the console, whose snippets can be run from anywhere. */
  async commands(): Promise<MenuItem[]> {
    const ids = this.#ending ? [] : [...new Set([this.#active?.id, consoleId])];
    const all = (await Promise.all(ids.map((id) => this.#panel(id)?.presenter.commands?.() ?? []))).flat();
    // All lists share some switches.
    return all.filter(({ label }, index) => all.findIndex((other) => other.label === label) === index);
  }

  setSilence(how: string | undefined): void {
    this.#silence = how;
  }

  /** The first reason stands. */
  end(ending: Ending): void {
    if (this.#ending) return;
    this.#ending = ending;
    this.#stopHearing();
    for (const stop of this.#stopSources.splice(0)) stop();
    this.context.pages.end();
    this.context.recording.end(this.context.target.actor, endingText(ending, this.context.target, this.#howItExited));
    for (const panel of this.#panels.values()) panel.presenter.end();
  }

  dispose(): void {
    this.setShown(false);
    this.#stopHearing();
    for (const stop of this.#stopSources.splice(0)) stop();
    for (const panel of this.#panels.values()) panel.presenter.dispose?.();
    if (this.#ending === "file") this.context.recording.close();
  }

  #arrange(): void {
    const { target, recording } = this.context;
    const { file } = recording;
    const all = this.entries.flatMap((entry) => ("watch" in entry ? (this.#offers.get(entry) ?? []) : entry));
    this.#definitions = all.filter(({ id, list, supports }) =>
      file ? list === file.kind || id === sourcesId : supports(target),
    );
    const off = all.filter(
      (definition) => target.dump !== undefined && definition.offInDump && !this.#definitions.includes(definition),
    );
    this.#tabs = [...this.#definitions.filter(({ isStrip }) => !isStrip), ...off];
    this.#stripIds = this.#definitions.flatMap(({ id, isStrip }) => (isStrip ? id : []));
  }

  #accept(source: PanelSource, panels: readonly PanelDefinition[]): void {
    this.#offers.set(source, panels);
    this.#arrange();
    for (const [id, { presenter }] of this.#panels) {
      if (this.#definitions.some((definition) => definition.id === id)) continue;
      this.#panels.delete(id);
      presenter.setShown(false);
      presenter.dispose?.();
    }
    const tabOf = (wanted: string | undefined) => this.#tabs.find(({ id }) => id === wanted);
    this.#active = tabOf(this.#awaited) ?? tabOf(this.#active?.id) ?? this.#tabs[0];
    this.setShown(this.#isShown);
    // Later, because a source may offer while the shell is still making this toolbox.
    queueMicrotask(() => this.shell.changed());
  }

  #panel(id: string | undefined): Panel | undefined {
    const definition = this.#definitions.find((other) => other.id === id);
    if (!definition || this.#panels.has(definition.id)) return definition && this.#panels.get(definition.id);

    const panel = definition.build(this.context);
    this.#panels.set(definition.id, panel);
    if (this.#ending) panel.presenter.end();
    return panel;
  }

  #workbench(): Workbench {
    const show = (tab: string | undefined) => {
      // The console stays in view when it sends the user elsewhere.
      this.#isDrawerOpen ||= tab !== consoleId;
      this.selectTab(tab ?? "");
      this.shell.changed();
    };
    const turnTo = (tab: string) => {
      this.selectTab(tab);
      this.shell.changed();
      return this.#panel(tab)?.presenter;
    };
    return {
      openSource: (address) => turnTo(sourcesId)?.openSource?.(address),
      listen: (address) => turnTo(eventsId)?.listen?.(address),
      watch: (frame) => turnTo(probesId)?.watch?.(frame),
      explainValue: (address, type) => turnTo(memoryId)?.explainValue?.(address, type),
      hasPanel: (id) => this.#definitions.some((definition) => definition.id === id),
      showPanel(id, view) {
        const presenter = turnTo(id);
        if (view) presenter?.showView?.(view);
      },
      showWaiting: (frames) => turnTo(tasksId)?.showWaiting?.(frames),
      showList: (kind, filter) => {
        const { recording } = this.context;
        recording.lists[kind].setFilter(filter);
        recording.changed(kind);
        turnTo(this.#definitions.find(({ list }) => list === kind)?.id ?? "");
      },
      selection: () => this.#panels.get(objectsId)?.presenter.selection?.(),
      reveal: (path) => {
        show(objectsId);
        this.#panel(objectsId)?.presenter.reveal?.(path);
      },
      enter: (code) => {
        show(this.#active?.id);
        this.#panel(consoleId)?.presenter.enter?.(code);
      },
      showConsole: () => show(this.#active?.id),
      connected: () => this.shell.connected(),
    };
  }
}
