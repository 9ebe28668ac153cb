import { canProbe, probeNoun } from "../../probes/probe-names";
import type { ProbeSet } from "../../probes/probe-set";
import type { ProbeSummary } from "../../probes/probe-summary";
import { movedText, wishText } from "../../probes/probe-words";
import { watchActions } from "../../probes/watch-actions";
import { messageOf } from "../../protocol/request-error";
import type { Probe, SourceText } from "../../protocol/specs.generated";
import type { PanelContext } from "../../toolbox/panel";
import { counted } from "../../values/text";
import type { MenuItem } from "../../widgets/menu-item";

export interface LineMark {
  readonly line: number;
  readonly look: "log" | "pause" | "refused" | "idle";
  readonly text: string;
  readonly isHeld: boolean;
}

/** A probe whose form is open. It has a key if it is set already. */
export interface LineDraft {
  readonly probe: Probe;
  readonly key?: string;
}

const needsSymbols =
  "A probe at a line needs the authored source, and so its symbols. Right-click a method to watch it instead.";

/** The probes in the texts of the Sources panel. */
export class LineProbes {
  readonly #probes: ProbeSet;
  readonly dispose: () => void;
  draft: LineDraft | undefined;
  /** Why the last wish for this text came to nothing. */
  problem: { readonly source: SourceText; readonly text: string } | undefined;

  constructor(
    private readonly context: PanelContext,
    private readonly draw: () => void,
  ) {
    this.#probes = context.recording.probes;
    this.dispose = this.#probes.onChange(draw);
  }

  get canPause(): boolean {
    return !this.context.target.readOnly;
  }

  marksIn(source: SourceText): LineMark[] {
    const { holds } = this.#probes;
    return this.#in(source).map((summary) => {
      const { key, probe, state, line, problems, hits } = summary;
      const isOn = state === "armed" || state === "unknown";
      const head = [state === "disabled" && "disabled", probeNoun(probe), wishText(summary)].filter(Boolean).join(" ");
      return {
        line,
        look: state === "refused" ? state : !isOn ? "idle" : probe.kind === "pause" ? "pause" : "log",
        text: [head, state === "armed" && counted(hits, "hit"), movedText(summary), ...problems]
          .filter(Boolean)
          .join(" · "),
        isHeld: holds.some((hold) => hold.probe === key),
      };
    });
  }

  /** Sets a logpoint, or deletes what the line has. */
  async toggle(source: SourceText, line: number): Promise<void> {
    const there = this.#in(source).filter((summary) => summary.line === line);
    if (there.length > 0) await this.#attempt(source, () => this.#probes.remove(there.map(({ key }) => key)));
    else await this.#add(source, line, "log");
  }

  edit(source: SourceText, line: number): void {
    const there = this.#in(source).find((summary) => summary.line === line) ?? this.#movedFrom(source, line);
    const file = this.#fileFor(source);
    if (file) this.draft = there ?? { probe: { kind: "log", file, line } };
    this.draw();
  }

  cancel(): void {
    this.draft = undefined;
    this.draw();
  }

  /** Whether it was taken. */
  async save(source: SourceText, probe: Probe): Promise<boolean> {
    const { draft } = this;
    const isTaken = await this.#attempt(source, () => this.#probes.put(probe, draft?.key));
    if (isTaken && draft === this.draft) this.cancel();
    return isTaken;
  }

  async actionsAt(source: SourceText, line: number): Promise<MenuItem[]> {
    const { code, target } = this.context;
    if (!canProbe(target)) return [];
    const location = await code.commands.codeAt(source.entry.id, line).catch(() => undefined);
    const [frame] = location ? await code.map([location]) : [];
    return [...(fileOf(source) ? this.#lineActions(source, line) : []), ...watchActions(frame, this.context)];
  }

  #lineActions(source: SourceText, line: number): MenuItem[] {
    const toggle = { shortcut: "F9", run: () => this.toggle(source, line) };
    const edit = { shortcut: "Shift+F9", run: () => this.edit(source, line) };
    const there = this.#in(source).find((summary) => summary.line === line);
    if (!there) {
      return [
        { label: "Add a logpoint", ...toggle },
        { label: "Add a message or a condition…", ...edit },
        ...(this.canPause ? [{ label: "Add a pause point", run: () => this.#add(source, line, "pause") }] : []),
      ];
    }
    const { key, probe } = there;
    const other = { ...probe, kind: probe.kind === "pause" ? "log" : "pause" } as const;
    const item = (label: string, job: () => Promise<void>) => ({ label, run: () => this.#attempt(source, job) });
    return [
      { label: `Edit the ${probeNoun(probe)}…`, ...edit },
      ...(this.canPause ? [item(`Make it a ${probeNoun(other)}`, () => this.#probes.put(other, key))] : []),
      item(probe.disabled ? "Enable it" : "Disable it", () => this.#probes.setEnabled([key], probe.disabled === true)),
      { label: "Delete it", ...toggle },
    ];
  }

  async #add(source: SourceText, line: number, kind: "log" | "pause"): Promise<void> {
    const file = this.#fileFor(source);
    if (!file) return this.draw();
    const moved = this.#movedFrom(source, line);
    await this.#attempt(source, () => this.#probes.put({ ...moved?.probe, kind, file, line }, moved?.key));
  }

  /** One that has moved to a later line is still this line's. */
  #movedFrom(source: SourceText, line: number): ProbeSummary | undefined {
    return this.#in(source).find(({ probe }) => probe.line === line);
  }

  #in(source: SourceText): ProbeSummary[] {
    const file = fileOf(source);
    return file ? this.#probes.summaries.filter(({ probe }) => probe.file === file) : [];
  }

  /** Where there is none, the problem says why. */
  #fileFor(source: SourceText): string | undefined {
    const { target, recording } = this.context;
    const unable = recording.file ? "An exported list cannot be probed." : "This process's agent has no probes.";
    const text = !canProbe(target) ? unable : fileOf(source) ? undefined : needsSymbols;
    this.problem = text === undefined ? undefined : { source, text };
    return text ? undefined : fileOf(source);
  }

  async #attempt(source: SourceText, job: () => Promise<void>): Promise<boolean> {
    this.problem = undefined;
    try {
      await job();
      return true;
    } catch (error) {
      this.problem = { source, text: messageOf(error) };
      return false;
    } finally {
      this.draw();
    }
  }
}

export function fileOf({ entry, path }: SourceText): string | undefined {
  return entry.origin === "decompiled" ? undefined : path;
}
