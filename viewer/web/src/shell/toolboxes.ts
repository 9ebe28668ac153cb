import type { HostCommands } from "../commands/host-commands";
import { ExtensionSet } from "../extensions/extension-set";
import { SelectionFeed } from "../extensions/selection-feed";
import type { ThemeChoice } from "../extensions/theme-choice";
import type { Platform } from "../platform/platform";
import { messageOf } from "../protocol/request-error";
import type { TargetInfo } from "../protocol/specs.generated";
import { readList } from "../recording/files/read-list";
import { PreserveSetting } from "../recording/preserve-setting";
import { Recording } from "../recording/recording";
import { SpanSender } from "../recording/span-sender";
import { CodeMap } from "../sources/code-map";
import type { PanelDefinition, PanelSource } from "../toolbox/panel";
import { Toolbox } from "../toolbox/toolbox";

/** A toolbox for each of the page's targets and files, and what all of them share. */
export class Toolboxes {
  readonly recording: Recording;
  /** By the target's actor id: a process that is attached again is a new target. */
  readonly #byActor = new Map<string, Toolbox>();
  readonly #code: CodeMap;
  readonly #sender: SpanSender;
  #openedFiles = 0;

  constructor(
    private readonly commands: HostCommands,
    private readonly platform: Platform,
    private readonly panels: readonly (PanelDefinition | PanelSource)[],
    private readonly theme: ThemeChoice,
    private readonly changed: () => void,
  ) {
    this.#code = new CodeMap(commands.sources, commands.preferences);
    this.#sender = new SpanSender(commands.exports);
    this.recording = new Recording(this.#code, new PreserveSetting(commands.preferences));
    this.recording.onChange(changed);
    this.recording.probes.onChange(changed);
  }

  get all(): Toolbox[] {
    return [...this.#byActor.values()];
  }

  of(actor: string): Toolbox | undefined {
    return this.#byActor.get(actor);
  }

  /** A restart takes the place of an earlier run, which is the one in view if that fits. Returns the one that it has replaced. */
  add(target: TargetInfo, inView: Toolbox | undefined): Toolbox | undefined {
    const isEarlier = ({ state }: Toolbox) =>
      state.ending && state.ending !== "file" && state.target.name === target.name && state.target.dump === target.dump;
    const earlier = this.all.filter(isEarlier);
    const old = earlier.find((toolbox) => toolbox === inView) ?? earlier.at(-1);
    const toolbox = this.#build(target, this.recording);
    if (old) {
      toolbox.succeed(old);
      this.#drop(old);
      this.recording.restart(old.state.target.actor, target.pid);
    }
    const { commands } = toolbox.context;
    if (target.resources)
      this.recording.add({ target, commands, resources: this.commands.forResources(target.resources) });
    return old;
  }

  /** A list that was exported is shown as a process would be. */
  async open(file: File): Promise<Toolbox> {
    const list = await readList(file).catch((error) => {
      throw new Error(`Could not open ${file.name}. ${messageOf(error)}`);
    });
    const target = { actor: `file ${++this.#openedFiles}`, pid: 0, name: file.name, runtime: "", capabilities: [] };
    return this.#build(target, new Recording(this.#code, this.recording.preserve, list));
  }

  /** Forgets what it showed. */
  close(toolbox: Toolbox): void {
    toolbox.end("disconnected");
    this.#drop(toolbox);
    this.recording.forget(toolbox.context.target.actor);
  }

  #build(target: TargetInfo, recording: Recording): Toolbox {
    const context = {
      target,
      commands: this.commands.forTarget(target),
      preferences: this.commands.preferences,
      platform: this.platform,
      code: this.#code,
      recording,
      sender: this.#sender,
      pages: new ExtensionSet(this.commands.forPages(target), this.theme),
      selection: new SelectionFeed(),
    };
    const connected = () => this.all.filter(({ state }) => !state.ending).map(({ context }) => context);
    const toolbox = new Toolbox(context, this.panels, { connected, changed: this.changed });
    this.#byActor.set(target.actor, toolbox);
    return toolbox;
  }

  #drop(toolbox: Toolbox): void {
    toolbox.dispose();
    this.#byActor.delete(toolbox.context.target.actor);
  }
}
