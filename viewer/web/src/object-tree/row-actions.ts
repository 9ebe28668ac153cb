import { canProbe } from "../probes/probe-names";
import type { TargetInfo, ValueKind } from "../protocol/specs.generated";
import type { ValueAddress } from "../toolbox/workbench";
import { addressOf, gripOf, hasPath, isGetter, isReachable, memberOf, objectOf, ownerOf, type TreeNode } from "./node";
import type { Row } from "./rows";

export type ActionId =
  | "run"
  | "initialize"
  | "copyValue"
  | "copyPath"
  | "copyJson"
  | "pin"
  | "raw"
  | "goTo"
  | "embedded"
  | "store"
  | "edit"
  | "listen"
  | "watch"
  | "why"
  | "source"
  | "typeSource";

export interface RowAction {
  readonly id: ActionId;
  readonly label: string;
  readonly shortcut: string;
}

export interface ActionContext {
  readonly hasEnded: boolean;
  readonly readOnly: boolean;
  readonly pins: readonly string[];
  /** Whether the target has a console, and whether the panel can have it assign. */
  readonly canStore?: boolean;
  readonly canEdit?: boolean;
  /** Whether its agent can listen to events, and whether it can say where code lies. */
  readonly canListen?: boolean;
  readonly canLocate?: boolean;
  readonly canWatch?: boolean;
  /** Whether the Memory panel in view can say what keeps an object alive. */
  readonly canExplain?: boolean;
  readonly isDump?: boolean;
}

// Nobody looks up int or string from a value.
const placeless: readonly ValueKind[] = ["null", "boolean", "number", "char", "string", "bytes", "tuple", "unreadable"];

/** Unlike other addresses, it may stand for a type's statics. */
export function placeAddressOf(node: TreeNode): ValueAddress | undefined {
  const actor = objectOf(node);
  return actor ? { actor } : addressOf(node);
}

export function abilitiesOf(
  target: TargetInfo,
): Pick<ActionContext, "canListen" | "canLocate" | "canWatch" | "canExplain" | "isDump"> {
  return {
    canListen: target.resources !== undefined,
    canLocate: target.code !== undefined,
    canWatch: canProbe(target),
    canExplain: target.capabilities.includes("heap"),
    isDump: target.dump !== undefined,
  };
}

/** What can be done with a row. The menu, the keys and the buttons all go by this. */
export function actionsFor(
  { node, note }: Row,
  { hasEnded, readOnly, pins, canStore, canEdit, canListen, canLocate, canWatch, canExplain, isDump }: ActionContext,
): RowAction[] {
  const actions: RowAction[] = [];
  const offer = (when: unknown, id: ActionId, label: string, shortcut: string) => {
    if (when) actions.push({ id, label, shortcut });
  };

  const mayRun = !hasEnded && !readOnly && !isDump && node.run?.state !== "running";
  if (note) {
    offer(mayRun && note.offersInitialize, "initialize", "Run static constructor", "Enter");
    offer(
      note.body && node.children?.length,
      "embedded",
      `${node.listsEmbedded ? "Hide" : "List"} embedded values`,
      "Enter",
    );
    return actions;
  }

  const grip = gripOf(node);
  const isValue = grip !== undefined && grip.kind !== "group";
  const hasText = isValue && grip.kind !== "statics";
  const needsTarget = grip?.actor !== undefined;
  const isPinned = node.subject.kind === "member" && pins.includes(node.path);
  const run = memberOf(node)?.kind === "results" ? "Enumerate" : "Run getter";
  offer(
    mayRun && isGetter(node) && !memberOf(node)?.pending,
    "run",
    grip ? `${run} again` : run,
    grip ? "Alt+Enter" : "Enter",
  );
  offer(hasText && !(hasEnded && needsTarget && grip.kind === "string"), "copyValue", "Copy value", "Mod+C");
  offer(node.subject.kind === "member" && hasPath(node), "copyPath", "Copy path", "Alt+C");
  offer(isValue && !(hasEnded && needsTarget), "copyJson", "Copy as JSON", "Alt+J");
  offer(!hasEnded && isReachable(node), "pin", isPinned ? "Unpin" : "Pin", "Alt+P");
  offer(!hasEnded && isValue && objectOf(node), "raw", node.raw ? "Hide raw view" : "Show raw view", "Alt+R");
  offer(!hasEnded && isReachable(node), "goTo", "Show on its own", "Alt+O");
  offer(!hasEnded && canStore && addressOf(node), "store", "Store as variable", "Alt+S");
  const isStored = ["field", "property", "getter", "entry"].includes(memberOf(node)?.kind ?? "");
  offer(mayRun && canEdit && isStored && ownerOf(node), "edit", "Edit value", "F2");
  const hasMembers = isValue && grip.kind !== "scalar" && objectOf(node) !== undefined;
  offer(mayRun && canListen && hasMembers, "listen", "Listen to an event…", "Alt+L");
  offer(!hasEnded && canExplain && hasText && objectOf(node), "why", "Why is it alive?", "Alt+W");
  const hasPlace = !hasEnded && canLocate && isValue && !placeless.includes(grip.kind) && placeAddressOf(node);
  offer(hasPlace || grip?.code, "source", "Show in Sources", "Alt+U");
  offer(!hasEnded && canWatch && (grip?.code || (hasPlace && grip.callable)), "watch", "Watch this method", "Alt+M");
  return actions;
}
