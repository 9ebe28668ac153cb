import type { Preferences } from "../commands/preference";
import type { TargetCommands } from "../commands/target-commands";
import type { ExtensionSet } from "../extensions/extension-set";
import type { SelectionFeed } from "../extensions/selection-feed";
import type { Platform } from "../platform/platform";
import type { Frame, TargetInfo } from "../protocol/specs.generated";
import type { ListKind } from "../recording/list-row";
import type { Recording } from "../recording/recording";
import type { SpanSender } from "../recording/span-sender";
import type { CodeMap } from "../sources/code-map";
import type { MenuItem } from "../widgets/menu-item";
import type { SourceAddress, ValueAddress, Workbench } from "./workbench";

export interface PanelContext {
  readonly target: TargetInfo;
  readonly commands: TargetCommands;
  readonly preferences: Preferences;
  readonly platform: Platform;
  /** One for the whole page. */
  readonly code: CodeMap;
  /** One for all processes, and one for each opened file. */
  readonly recording: Recording;
  /** One for the whole page. */
  readonly sender: SpanSender;
  /** The extensions with a manifest that this target can use. */
  readonly pages: ExtensionSet;
  readonly selection: SelectionFeed;
  readonly workbench: Workbench;
}

export interface PanelPresenter {
  /** A panel is shown while its target, its tab and the browser's tab all are. Otherwise it should cost the target nothing. */
  setShown(shown: boolean): void;
  /** The target has gone for good. The panel keeps what it shows, and asks for nothing more. */
  end(): void;
  /** Its toolbox has gone. It lets go of what it holds in the page and in other targets. */
  dispose?(): void;
  /** What the command palette offers of it now. */
  commands?(): Promise<MenuItem[]>;
  /** The panel's part in the workbench, if it has one. */
  selection?(): ValueAddress | undefined;
  reveal?(path: string): void;
  enter?(code: string): void;
  listen?(address: ValueAddress): void;
  watch?(frame: Frame): void;
  explainValue?(address: ValueAddress, type: string): void;
  openSource?(address: SourceAddress): void;
  quickOpen?(): void;
  showView?(id: string): void;
  showWaiting?(frames: readonly Frame[]): void;
}

export interface Panel {
  /** Stays in the page, hidden or not, for as long as its toolbox. */
  readonly element: HTMLElement;
  readonly presenter: PanelPresenter;
}

/** All that the toolbox knows of a panel. The list of them is in panels/index.ts. */
export interface PanelDefinition {
  readonly id: string;
  readonly label: string;
  /** The kind of record that it lists. Its tab counts them, and it shows a file of them. */
  readonly list?: ListKind;
  /** It has no tab, and lies above whichever panel is in view. It takes no room while it has nothing to show. */
  readonly isStrip?: boolean;
  /** Why a dump cannot have it. Where it does not support a dump, its tab then stays, and shows this sentence. */
  readonly offInDump?: string;
  /** Go by the target's capabilities: its agent may be older than this page. */
  supports(target: TargetInfo): boolean;
  /** Called once for a target, when the panel is first shown. */
  build(context: PanelContext): Panel;
}

/** Tabs that come and go while a target is live. They stand where the source is in the list of panels. */
export interface PanelSource {
  supports(target: TargetInfo): boolean;
  /**
   * Each offer replaces the last. A panel that has been built stays for as long as its id does, and is then disposed.
   * Returns what ends the watching.
   */
  watch(context: PanelContext, offer: (panels: readonly PanelDefinition[]) => void): () => void;
}
