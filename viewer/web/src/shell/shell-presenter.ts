import type { HostCommands } from "../commands/host-commands";
import type { ChosenTheme } from "../extensions/theme-choice";
import { PickerPresenter, type PickerState } from "../picker/picker-presenter";
import type { Platform } from "../platform/platform";
import type { Hold } from "../probes/process-probes";
import { messageOf } from "../protocol/request-error";
import type { Probe, TargetInfo } from "../protocol/specs.generated";
import { keepWishes } from "../recording/kept-wishes";
import type { Recording } from "../recording/recording";
import { appSources } from "../recording/session";
import type { PanelDefinition, PanelSource } from "../toolbox/panel";
import type { Toolbox, ToolboxState } from "../toolbox/toolbox";
import type { MenuItem } from "../widgets/menu-item";
import type { Launch } from "./launch";
import type { Theme } from "./theme";
import { ThemeSwitch } from "./theme-switch";
import { Toolboxes } from "./toolboxes";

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
  readonly #toolboxes: Toolboxes;
  readonly #theme: ThemeSwitch;
  readonly #recording: Recording;
  /** The tab that was in view before a reload, until a target is. */
  #keptTab: string | undefined;
  #picked: PickerState = { filter: "" };
  #screen: Screen;
  #current: Toolbox | undefined;

  #failure: string | undefined;
  #isPageVisible = true;
  #isHostClosed = false;

  constructor(
    private readonly commands: HostCommands,
    private readonly platform: Platform,
    panels: readonly (PanelDefinition | PanelSource)[],
    private readonly launch: Launch,
    private readonly view: (state: ShellState, presenter: ShellPresenter) => void,
  ) {
    const draw = () => this.#draw();
    this.#theme = new ThemeSwitch(commands.preferences, (message) => this.#fail(message), draw);
    this.#toolboxes = new Toolboxes(commands, platform, panels, this.#theme.ofExtension, draw);
    this.#recording = this.#toolboxes.recording;
    this.#keptTab = platform.kept.read("tab");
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
    await Promise.all([
      this.#theme.load(),
      this.#recording.preserve.load(),
      keepWishes(this.#recording, this.platform.kept),
    ]);
    // Others wait until their panel is shown, since a kind that nobody watches costs the app nothing.
    const first = this.launch.launching ? (["exception", "log", "request"] as const) : (["exception"] as const);
    for (const kind of first) await this.#recording.want(kind);
    await this.#recording.session.add("eventSources", appSources);
    this.#update();
    await this.#report(() =>
      this.commands.watchTargets({
        available: (target) => this.#add(target),
        destroyed: (actor, reason) => {
          this.#toolboxes.of(actor)?.end(reason);
          this.#update();
        },
        silent: (actor, how) => {
          this.#toolboxes.of(actor)?.setSilence(how);
          this.#draw();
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
    if (file) await this.#report(async () => this.#show("toolbox", await this.#toolboxes.open(file)));
  }

  showPicker(): void {
    this.#show("picker");
  }

  showTarget(actor: string): void {
    const toolbox = this.#toolboxes.of(actor);
    if (toolbox) this.#show("toolbox", toolbox);
  }

  selectTab(id: string): void {
    this.#current?.selectTab(id);
    this.#draw();
  }

  /** In the toolbox in view if that has the tab and a process, or else in the first that does. */
  showProcessTab(id: string): void {
    const hasTab = ({ state }: Toolbox) =>
      state.ending !== "file" && state.tabs.some((tab) => tab.id === id && !tab.off);
    const toolbox = [this.#current ?? [], ...this.#toolboxes.all].flat().find(hasTab);
    toolbox?.selectTab(id);
    if (toolbox) this.#show("toolbox", toolbox);
  }

  showHold(hold: Hold): void {
    const toolbox = this.#toolboxes.of(hold.process.live?.target.actor ?? "");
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

    this.#toolboxes.close(toolbox);
    const next = this.#toolboxes.all.at(-1);
    this.#show(next ? "toolbox" : "picker", next);
  }

  async nextTheme(): Promise<void> {
    await this.#report(() => this.#theme.next());
  }

  setPageVisible(visible: boolean): void {
    this.#isPageVisible = visible;
    this.#update();
  }

  #add(target: TargetInfo): void {
    if (this.#toolboxes.of(target.actor)) return;
    const old = this.#toolboxes.add(target, this.#current);
    const isAwaited = this.#screen === "launching" || (this.#screen === "picker" && target.dump !== undefined);
    if (isAwaited || (old && old === this.#current)) this.showTarget(target.actor);
    else this.#update();
  }

  #onHostClosed(): void {
    this.#isHostClosed = true;
    for (const toolbox of this.#toolboxes.all) toolbox.end("hostClosed");
    this.#show(this.#screen, this.#current);
  }

  /** Whether the job succeeded. */
  async #report(job: () => Promise<void>): Promise<boolean> {
    try {
      await job();
      return true;
    } catch (error) {
      this.#fail(messageOf(error));
      return false;
    }
  }

  #fail(message: string): void {
    if (!this.#isHostClosed) this.#failure = message;
    this.#draw();
  }

  #show(screen: Screen, toolbox?: Toolbox): void {
    this.#screen = this.#isHostClosed && !toolbox ? "hostClosed" : screen;
    if (toolbox && this.#keptTab) toolbox.selectTab(this.#keptTab);
    if (toolbox) this.#keptTab = undefined;
    this.#current = toolbox;
    this.#failure = undefined;
    this.#update();
  }

  #update(): void {
    this.picker.setShown(this.#isPageVisible && this.#screen === "picker");
    for (const toolbox of this.#toolboxes.all) toolbox.setShown(this.#isPageVisible && toolbox === this.#current);
    this.#draw();
  }

  #draw(): void {
    const current = this.#current?.state;
    // Never the pid of a dump, or of a target that has ended: a reload would undo a detach, or meet a new process with that id.
    const shownPid = current && !current.ending && current.target.dump === undefined ? current.target.pid : undefined;
    const pid = this.#screen === "attaching" ? (this.#picked.attachingPid ?? this.launch.pid) : shownPid;
    const state: ShellState = {
      screen: this.#screen,
      theme: this.#theme.own,
      extensionTheme: this.#theme.ofExtension.current,
      picker: this.#picked,
      toolboxes: this.#toolboxes.all.map((toolbox) => toolbox.state),
      current,
      probes: this.#isHostClosed || this.#recording.live.length === 0 ? [] : this.#recording.probes.enabled,
      holds: this.#recording.probes.holds,
      isHostClosed: this.#isHostClosed,
      failure: this.#failure,
      rules: this.#isHostClosed ? 0 : this.#recording.rules.onCount,
      launch: { token: this.launch.token, pid, launching: this.#screen === "launching" },
    };
    if (current) this.platform.kept.write("tab", current.activeTab);
    this.view(state, this);
  }
}
