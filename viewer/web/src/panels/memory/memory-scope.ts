import type { Notice } from "../../platform/notice";
import type { PanelContext } from "../../toolbox/panel";
import type { ValueAddress } from "../../toolbox/workbench";
import type { MenuItem } from "../../widgets/menu-item";
import type { Suggestion } from "../../widgets/suggest-field";
import type { Operation } from "./operation";

/** A type's instances, a value by its handle, or a node of the present graph. */
export type Question =
  | { readonly kind: "type"; readonly type: string }
  | { readonly kind: "value"; readonly address: ValueAddress; readonly type: string }
  | { readonly kind: "node"; readonly node: number; readonly type: string };

/** What the panel's views share, and how they lead to each other. */
export interface MemoryScope {
  readonly context: PanelContext;
  readonly isDump: boolean;
  readonly hasEnded: boolean;
  /** Whether a full collection runs before the heap is read. */
  readonly collects: boolean;
  /** Whether the Instances view keeps objects alive. */
  readonly holdsInstances: boolean;
  draw(): void;
  /** Does nothing where no collection can be asked for. */
  setCollects(collects: boolean): void;
  findInstances(type: string): void;
  explain(question: Question): void;
  suggestTypes(text: string): Suggestion[];
}

/** One of the panel's views. */
export interface MemoryPart {
  readonly operation: Operation;
  readonly notice: Notice | undefined;
  /** It has come into view. That must not stop the app. */
  enter?(): void;
  /** Reads the heap anew. */
  take(): Promise<void>;
  refreshValues?(): Promise<void>;
  commands(): MenuItem[];
  end?(): void;
  dispose?(): void;
}

/** What can be asked about a type, wherever a row names one. */
export function typeActions(type: string, scope: MemoryScope): MenuItem[] {
  if (scope.hasEnded) return [];
  return [
    { label: "Find the instances", shortcut: "Alt+I", run: () => scope.findInstances(type) },
    { label: "Why are they alive?", shortcut: "Alt+W", run: () => scope.explain({ kind: "type", type }) },
  ];
}
