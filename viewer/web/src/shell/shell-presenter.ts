import type { HostCommands } from "../commands/host-commands";
import { Preference } from "../commands/preference";
import { ExtensionSet } from "../extensions/extension-set";
import { SelectionFeed } from "../extensions/selection-feed";
import { type ChosenTheme, ThemeChoice } from "../extensions/theme-choice";
import { PickerPresenter, type PickerState } from "../picker/picker-presenter";
import type { Platform } from "../platform/platform";
import type { Hold } from "../probes/process-probes";
import { messageOf } from "../protocol/request-error";
import type { Probe, TargetInfo } from "../protocol/specs.generated";
import { readList } from "../recording/files/read-list";
import { PreserveSetting } from "../recording/preserve-setting";
import { Recording } from "../recording/recording";
import { appSources } from "../recording/session";
import { SpanSender } from "../recording/span-sender";
import { CodeMap } from "../sources/code-map";
import type { PanelDefinition, PanelSource } from "../toolbox/panel";
import { probesId, Toolbox, type ToolboxState } from "../toolbox/toolbox";
import type { MenuItem } from "../widgets/menu";
import type { Launch } from "./launch";
import { type Theme, themeAfter, themeFormat } from "./theme";

export type Screen = "launching" | "attaching" | "picker" | "toolbox" | "hostClosed";

export interface ShellState {
  readonly screen: Screen;
  readonly theme: Theme;
  /** It stands in for the viewer's own. */
  readonly extensionTheme?: ChosenTheme;
  readonly picker: PickerState;
  readonly toolboxes: readonly ToolboxState[];
  /** Set on the toolbox screen. */
  readonly current?: ToolboxState;
  /** Those that are enabled. They would go into the next process too. */
  readonly probes: readonly Probe[];
  readonly holds: readonly Hold[];
  readonly isHostClosed: boolean;
  readonly failure?: string;
  /** Network rules that are on. They would go into the next process too. */
  readonly rules: number;
  /** What a reload should open. */
  readonly launch: Launch;
}

/** Knows the targets, and which screen is up. */
export class ShellPresenter {
  readonly picker: PickerPresenter;
  /** By the target's actor id: a process that is attached again is a new target. */
  readonly #toolboxes = new Map<string, Toolbox>();
  readonly #storedTheme;
  readonly #extensionTheme: ThemeChoice;
  readonly #code: CodeMap;
  readonly #sender: SpanSender;
  readonly #recording: Recording;
  #openedFiles = 0;
  #picked: PickerState = { filter: "" };
  #screen: Screen;
  #current: Toolbox | undefined;
  #theme: Theme = "system";
  #failure: string | undefined;
  #isPageVisible = true;
  #isHostClosed = false;

  constructor(
    private readonly commands: HostCommands,
    private readonly platform: Platform,
    private readonly panels: readonly (PanelDefinition | PanelSource)[],
    private readonly launch: Launch,
    private readonly view: (state: ShellState, presenter: ShellPresenter) => void,
  ) {
    this.#storedTheme = new Preference(commands.preferences, themeFormat);
    this.#extensionTheme = new ThemeChoice(commands.preferences, (message) => {
      this.#failure = message;
      this.#draw();
    });
    this.#extensionTheme.onChange(() => this.#draw());
    this.#code = new CodeMap(commands.sources, commands.preferences);
    this.#sender = new SpanSender(commands.exports);
    this.#recording = new Recording(this.#code, new PreserveSetting(commands.preferences));
    this.#recording.onChange(() => this.#draw());
    this.#recording.probes.onChange(() => this.#draw());
    this.#screen = launch.pid !== undefined ? "attaching" : launch.launching ? "launching" : "picker";
    const onAttached = (target: TargetInfo) => {
      this.#add(target);
      this.showTarget(target.actor);
    };
    this.picker = new PickerPresenter(commands, onAttached, (state) => {
      this.#picked = state;
      this.#draw();
    });
  }

  async start(): Promise<void> {
    void this.commands.closed.then(() => this.#onHostClosed());
    // A theme that cannot be read is reported when the user picks one, and it cannot be saved.
    this.#theme = (await this.#storedTheme.read().catch(() => themeFormat.initial)).theme;
    await Promise.all([this.#extensionTheme.load(), this.#recording.preserve.load()]);
    // Others wait until their panel is shown, since a kind that nobody watches costs the app nothing.
    const first = this.launch.launching ? (["exception", "log", "request"] as const) : (["exception"] as const);
    for (const kind of first) await this.#recording.want(kind);
    await this.#recording.session.add("eventSources", appSources);
    this.#update();
    await this.#report(() =>
      this.commands.watchTargets({
        available: (target) => this.#add(target),
        destroyed: (actor, reason) => {
          this.#toolboxes.get(actor)?.end(reason);
          this.#update();
        },
        setUp: (updateSession) => this.#report(() => this.#recording.session.start(updateSession)),
      }),
    );
    if (this.launch.pid !== undefined) await this.attach(this.launch.pid);
  }

  /** A failure is shown in the picker. */
  async attach(pid: number): Promise<void> {
    this.#show("attaching");
    await this.picker.attach(pid);
    if (this.#screen === "attaching") this.showPicker();
  }

  /** Asks for a list that was exported, and shows it as it would a process. */
  async openFile(): Promise<void> {
    const file = await this.platform.chooseFile();
    if (!file) return;
    await this.#report(async () => {
      const list = await readList(file).catch((error) => {
        throw new Error(`Could not open ${file.name}. ${messageOf(error)}`);
      });
      const target = { actor: `file ${++this.#openedFiles}`, pid: 0, name: file.name, runtime: "", capabilities: [] };
      this.#show("toolbox", this.#build(target, new Recording(this.#code, this.#recording.preserve, list)));
    });
  }

  showPicker(): void {
    this.#show("picker");
  }

  showTarget(actor: string): void {
    const toolbox = this.#toolboxes.get(actor);
    if (toolbox) this.#show("toolbox", toolbox);
  }

  selectTab(id: string): void {
    this.#current?.selectTab(id);
    this.#draw();
  }

  showProbes(): void {
    const hasTab = ({ state }: Toolbox) =>
      state.ending !== "file" && state.tabs.some(({ id, off }) => id === probesId && !off);
    const toolbox = [this.#current ?? [], ...this.#toolboxes.values()].flat().find(hasTab);
    toolbox?.selectTab(probesId);
    if (toolbox) this.#show("toolbox", toolbox);
  }

  showHold(hold: Hold): void {
    const toolbox = this.#toolboxes.get(hold.process.live?.target.actor ?? "");
    if (!toolbox) return;
    this.#recording.probes.choose(hold);
    this.#show("toolbox", toolbox);
    if (hold.frames?.[0]) toolbox.context.workbench.openSource(hold.frames[0]);
  }

  async resume(holds: readonly Hold[]): Promise<void> {
    await this.#report(() => this.#recording.probes.resume(holds));
  }

  /** A probe that is disabled lets its threads go. */
  async stopPausing(holds: readonly Hold[]): Promise<void> {
    const keys = holds.map(({ probe }) => probe);
    await this.#report(() => this.#recording.probes.setEnabled(keys, false));
  }

  toggleDrawer(): void {
    this.#current?.toggleDrawer();
    this.#draw();
  }

  showRules(): void {
    const toolbox = [this.#current ?? [], ...this.#toolboxes.values()]
      .flat()
      .find(({ state }) => state.ending !== "file" && state.target.dump === undefined);
    toolbox?.selectTab("network");
    if (toolbox) this.#show("toolbox", toolbox);
  }

  quickOpen(): void {
    this.#current?.quickOpen();
  }

  async panelCommands(): Promise<MenuItem[]> {
    return (await this.#current?.commands()) ?? [];
  }

  /** Lets go of the current target, and forgets what it showed. */
  async closeTarget(): Promise<void> {
    const toolbox = this.#current;
    if (!toolbox) return;
    const { target, ending } = toolbox.state;
    // A dump's pid may be a live process's by now.
    const isAttached = !ending && target.dump === undefined;
    if (isAttached && !(await this.#report(() => this.commands.disconnect(target.pid)))) return;

    toolbox.end("disconnected");
    this.#drop(toolbox);
    this.#recording.forget(target.actor);
    const next = [...this.#toolboxes.values()].at(-1);
    this.#show(next ? "toolbox" : "picker", next);
  }

  /** From an extension's theme, goes back to the viewer's own. */
  async nextTheme(): Promise<void> {
    if (this.#extensionTheme.current) return this.#extensionTheme.choose(undefined);
    const theme = themeAfter(this.#theme);
    this.#theme = theme;
    this.#draw();
    await this.#report(() => this.#storedTheme.update((stored) => ({ ...stored, theme })));
  }

  setPageVisible(visible: boolean): void {
    this.#isPageVisible = visible;
    this.#update();
  }

  #add(target: TargetInfo): void {
    if (this.#toolboxes.has(target.actor)) return;
    const isEarlier = ({ state }: Toolbox) =>
      state.ending && state.ending !== "file" && state.target.name === target.name && state.target.dump === target.dump;
    const earlier = [...this.#toolboxes.values()].filter(isEarlier);
    const old = earlier.find((toolbox) => toolbox === this.#current) ?? earlier.at(-1);

    const toolbox = this.#build(target, this.#recording);
    if (old) {
      toolbox.succeed(old);
      this.#drop(old);
      this.#recording.restart(old.state.target.actor, target.pid);
    }
    const { commands } = toolbox.context;
    if (target.resources)
      this.#recording.add({ target, commands, resources: this.commands.forResources(target.resources) });
    const isAwaited = this.#screen === "launching" || (this.#screen === "picker" && target.dump !== undefined);
    if (isAwaited || (old && old === this.#current)) this.showTarget(target.actor);
    else this.#update();
  }

  #build(target: TargetInfo, recording: Recording): Toolbox {
    const { preferences } = this.commands;
    const context = {
      target,
      commands: this.commands.forTarget(target),
      preferences,
      platform: this.platform,
      code: this.#code,
      recording,
      sender: this.#sender,
      pages: new ExtensionSet(this.commands.forPages(target), this.#extensionTheme),
      selection: new SelectionFeed(),
    };
    const connected = () =>
      [...this.#toolboxes.values()].filter(({ state }) => !state.ending).map(({ context }) => context);
    const toolbox = new Toolbox(context, this.panels, { connected, changed: () => this.#draw() });
    this.#toolboxes.set(target.actor, toolbox);
    return toolbox;
  }

  #drop(toolbox: Toolbox): void {
    toolbox.dispose();
    this.#toolboxes.delete(toolbox.context.target.actor);
  }

  #onHostClosed(): void {
    this.#isHostClosed = true;
    for (const toolbox of this.#toolboxes.values()) toolbox.end("hostClosed");
    this.#show(this.#screen, this.#current);
  }

  /** Whether the job succeeded. */
  async #report(job: () => Promise<void>): Promise<boolean> {
    try {
      await job();
      return true;
    } catch (error) {
      if (!this.#isHostClosed) this.#failure = messageOf(error);
      this.#draw();
      return false;
    }
  }

  #show(screen: Screen, toolbox?: Toolbox): void {
    this.#screen = this.#isHostClosed && !toolbox ? "hostClosed" : screen;
    this.#current = toolbox;
    this.#failure = undefined;
    this.#update();
  }

  #update(): void {
    this.picker.setShown(this.#isPageVisible && this.#screen === "picker");
    for (const toolbox of this.#toolboxes.values()) toolbox.setShown(this.#isPageVisible && toolbox === this.#current);
    this.#draw();
  }

  #draw(): void {
    const current = this.#current?.state;
    // Never the pid of a dump, or of a target that has ended: a reload would undo a detach, or meet a new process with that id.
    const shownPid = current && !current.ending && current.target.dump === undefined ? current.target.pid : undefined;
    const pid = this.#screen === "attaching" ? (this.#picked.attachingPid ?? this.launch.pid) : shownPid;
    const state: ShellState = {
      screen: this.#screen,
      theme: this.#theme,
      extensionTheme: this.#extensionTheme.current,
      picker: this.#picked,
      toolboxes: [...this.#toolboxes.values()].map((toolbox) => toolbox.state),
      current,
      probes: this.#isHostClosed ? [] : this.#recording.probes.enabled,
      holds: this.#recording.probes.holds,
      isHostClosed: this.#isHostClosed,
      failure: this.#failure,
      rules: this.#isHostClosed ? 0 : this.#recording.rules.onCount,
      launch: { token: this.launch.token, pid, launching: this.#screen === "launching" },
    };
    this.view(state, this);
  }
}
