import type { TargetCommands } from "../commands/target-commands";
import type { CodeLocation, Frame, SourcePlace, TargetInfo } from "../protocol/specs.generated";
import type { ListKind } from "../recording/list-row";

/** A value by its handle or, where it has none, by its path. */
export interface ValueAddress {
  readonly actor?: string;
  readonly path?: string;
}

export type SourceAddress = Frame | CodeLocation | SourcePlace;

export interface Connected {
  readonly target: TargetInfo;
  readonly commands: TargetCommands;
}

/** What a panel can ask of the other panels. */
export interface Workbench {
  /** The row that is selected in the Objects panel. */
  selection(): ValueAddress | undefined;
  /** Shows a path in the Objects panel. */
  reveal(path: string): void;
  /** Shows the console, and has it evaluate this. */
  enter(code: string): void;
  showConsole(): void;
  /** Shows the Sources panel at this place, or with the reason why it has no source. */
  openSource(address: SourceAddress): void;
  /** Shows the Events panel, and has it offer the C# events of this object or type. */
  listen(address: ValueAddress): void;
  /** Shows the Probes panel, and has it watch this frame's method. */
  watch(frame: Frame): void;
  /** Shows the Memory panel, and has it find what keeps this object alive. That stops the app. */
  explainValue(address: ValueAddress, type: string): void;
  hasPanel(id: string): boolean;
  /** Shows a panel, and one of its views. */
  showPanel(id: string, view?: string): void;
  /** Shows the Tasks panel, and has it find what these methods wait for. That stops the app. */
  showWaiting(frames: readonly Frame[]): void;
  /** Shows the panel that lists this kind, with this filter. */
  showList(kind: ListKind, filter: string): void;
  /** All live targets, this one too. */
  connected(): readonly Connected[];
}
