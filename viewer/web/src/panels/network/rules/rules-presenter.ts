import type { ListControls } from "../../../lists/list-controls";
import { Poller } from "../../../platform/poller";
import { messageOf } from "../../../protocol/request-error";
import type { NetworkRule } from "../../../protocol/specs.generated";
import type { LiveProcess } from "../../../recording/list-row";
import type { RuleBook } from "../../../recording/rule-book";
import { bodies } from "../../../recording/session";
import { counted } from "../../../values/text";
import type { MenuItem } from "../../../widgets/menu-item";
import { draftOf, type RuleDraft, ruleOf } from "./rule-draft";

const reportMs = 1000;
const tooOld = "Its agent is from an older Inspector, which has no rules and captures no bodies.";

/** The Network panel's rules and their form, and its switch for bodies. */
export class RulesPresenter {
  readonly book: RuleBook;
  readonly #poller = new Poller(() => this.#report(), reportMs);
  isOpen = false;
  /** Without a key, it is a new rule. */
  editing: { readonly key?: string; readonly draft: RuleDraft } | undefined;
  /** Why the last thing that the user did here has failed. */
  failure: string | undefined;
  /** The requests that each rule has touched, over the live processes. */
  counts: ReadonlyMap<string, number> = new Map();
  /** A sentence for each process in which they have no effect. */
  problems: readonly string[] = [];

  constructor(private readonly controls: ListControls) {
    this.book = controls.context.recording.rules;
  }

  get capturesBodies(): boolean {
    return this.controls.context.recording.session.items("switches").has(bodies);
  }

  /** Why no rule can be made. What is on can always be turned off. */
  get obstacle(): string | undefined {
    const { live } = this.controls.context.recording;
    const able = live.filter(({ target }) => target.capabilities.includes("rules"));
    if (live.length === 0 || able.some(({ target }) => !target.readOnly)) return undefined;
    return able.length > 0 ? "A read-only connection can neither apply rules nor capture bodies." : tooOld;
  }

  /** Call it at each draw. The processes are asked only while there is something to see. */
  refresh(): void {
    const isInUse = this.book.onCount > 0 || this.capturesBodies;
    if (!isInUse) this.problems = [];
    this.#poller.set(isInUse && this.controls.isShown);
  }

  dispose(): void {
    this.#poller.set(false);
  }

  commands(): MenuItem[] {
    if (this.controls.isFile || this.obstacle) return [];
    const { capturesBodies, book } = this;
    return [
      { label: "Add a network rule", run: () => this.edit() },
      { label: "Import network rules…", run: () => this.importFile() },
      ...(book.onCount > 0 ? [{ label: "Turn network rules off", run: () => this.setPaused(true) }] : []),
      {
        label: capturesBodies ? "Stop capturing bodies" : "Capture bodies",
        run: () => this.setCapturesBodies(!capturesBodies),
      },
    ];
  }

  async setCapturesBodies(isOn: boolean): Promise<void> {
    await this.controls.setSwitch(bodies, isOn);
  }

  setOpen(isOpen: boolean): void {
    [this.isOpen, this.failure] = [isOpen, undefined];
    this.controls.draw();
  }

  edit(rule: NetworkRule = { url: "", status: 503 }, key?: string): void {
    this.editing = { key, draft: draftOf(rule) };
    this.setOpen(true);
  }

  type(change: Partial<RuleDraft>): void {
    if (this.editing) this.editing = { ...this.editing, draft: { ...this.editing.draft, ...change } };
    this.controls.draw();
  }

  cancel(): void {
    this.editing = undefined;
    this.setOpen(true);
  }

  /** The form closes first, so a second Enter adds no second rule, and comes back if the rule is refused. */
  save(): Promise<void> {
    return this.#attempt(async () => {
      const { editing } = this;
      if (!editing) return;
      const [key, rule] = [editing.key, ruleOf(editing.draft)];
      this.editing = undefined;
      try {
        await (key ? this.book.update(key, ({ disabled }) => ({ ...rule, disabled })) : this.book.add([rule]));
      } catch (error) {
        this.editing = editing;
        throw error;
      }
    });
  }

  setEnabled(key: string, isEnabled: boolean): Promise<void> {
    return this.#attempt(() => this.book.update(key, (rule) => ({ ...rule, disabled: !isEnabled })));
  }

  setPaused(isPaused: boolean): Promise<void> {
    return this.#attempt(() => this.book.setPaused(isPaused));
  }

  moveUp(key: string): Promise<void> {
    return this.#attempt(() => this.book.moveUp(key));
  }

  remove(key: string): Promise<void> {
    if (this.editing?.key === key) this.editing = undefined;
    return this.#attempt(() => this.book.remove(key));
  }

  /** Adds them after those that there are. A file with a bad rule adds none. */
  importFile(): Promise<void> {
    return this.#attempt(async () => {
      const { platform, commands } = this.controls.context;
      const file = await platform.chooseFile();
      if (!file) return;
      this.isOpen = true;
      const rules = await commands.ruleFiles.read(file);
      await this.book.add(rules);
      this.controls.say({ text: `Imported ${counted(rules.length, "rule")} from ${file.name}.` });
    });
  }

  exportFile(): Promise<void> {
    return this.#attempt(async () => {
      const { platform, commands } = this.controls.context;
      const text = await commands.ruleFiles.write(this.book.entries.map(({ rule }) => rule));
      platform.save("inspector-rules.json", new Blob([text], { type: "application/json" }));
      this.controls.say({ text: "Exported inspector-rules.json, with headers' values as they are." });
    });
  }

  async #attempt(job: () => Promise<void>): Promise<void> {
    this.failure = undefined;
    try {
      await job();
    } catch (error) {
      [this.isOpen, this.failure] = [true, messageOf(error)];
    }
    this.controls.draw();
  }

  async #report(): Promise<void> {
    const counts = new Map<string, number>();
    const ask = async ({ target, resources }: LiveProcess) => {
      // It fails only when the process has gone, which is reported by itself.
      const report = target.capabilities.includes("rules")
        ? await resources.reportRules().catch(() => undefined)
        : { problem: tooOld, counts: [] };
      for (const { key, requests } of report?.counts ?? []) counts.set(key, (counts.get(key) ?? 0) + requests);
      return report?.problem ? `${target.name} (${target.pid}): ${report.problem}` : [];
    };
    this.problems = (await Promise.all(this.controls.context.recording.live.map(ask))).flat();
    this.counts = counts;
    this.controls.draw();
  }
}
