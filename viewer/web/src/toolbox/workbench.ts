import type { TargetCommands } from "../commands/target-commands";
import type { TargetInfo } from "../protocol/specs.generated";

/** A value by its handle or, where it has none, by its path. */
export interface ValueAddress {
  readonly actor?: string;
  readonly path?: string;
}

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
  /** All live targets, this one too. */
  connected(): readonly Connected[];
}
