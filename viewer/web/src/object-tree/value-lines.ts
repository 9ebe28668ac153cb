import type { Notice } from "../platform/notice";
import type { PanelContext } from "../toolbox/panel";
import type { Connected } from "../toolbox/workbench";
import type { MenuItem } from "../widgets/menu-item";
import type { TreeNode } from "./node";
import type { ObjectTree } from "./object-tree";
import { type ActionContext, abilitiesOf, actionsFor } from "./row-actions";
import { RowCommands } from "./row-commands";
import type { Row } from "./rows";
import { rowsOf } from "./rows";

export interface ValueOwner extends Connected {
  readonly tree: ObjectTree;
}

/** A row of a live object's tree, among the lines of a list or an outline. */
export interface ValueLine extends Row {
  readonly kind: "value";
  readonly owner: ValueOwner;
  readonly hasEnded: boolean;
}

/** What the actions of a value need of their panel. */
export interface ValueHost {
  readonly context: PanelContext;
  say(notice: Notice): void;
}

/** The node's own line, at this level, and those of what is open below it. */
export function valueLines(node: TreeNode, owner: ValueOwner, level: number, hasEnded: boolean): ValueLine[] {
  return rowsOf([node], { filter: "", hasEnded }).map((row) => ({
    ...row,
    level: row.level + level - 1,
    kind: "value",
    owner,
    hasEnded,
  }));
}

/** The console, and the Events and Memory panels that an action would turn to are those of the process in view. */
export function abilitiesFor({ owner, hasEnded }: ValueLine, { context }: ValueHost): ActionContext {
  const { target } = owner;
  const isOwn = target === context.target;
  const { canListen, canLocate, canWatch, canExplain, isDump } = abilitiesOf(target);
  const canStore = isOwn && target.capabilities.includes("scripts");
  return {
    hasEnded,
    readOnly: target.readOnly === true,
    pins: [],
    canStore,
    canListen: isOwn && canListen,
    canLocate,
    canWatch,
    canExplain: isOwn && canExplain,
    isDump,
  };
}

export function rowCommandsFor({ owner }: ValueLine, host: ValueHost): RowCommands {
  const { target, commands, tree } = owner;
  return new RowCommands({ ...host.context, target, commands }, tree, (notice) => host.say(notice));
}

export function valueActions(line: ValueLine, host: ValueHost): MenuItem[] {
  return actionsFor(line, abilitiesFor(line, host)).map((action) => ({
    ...action,
    run: () => rowCommandsFor(line, host).perform(action.id, line),
  }));
}
