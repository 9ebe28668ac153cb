import { html, type TemplateResult } from "lit";
import { codeLink } from "../../sources/code-link";
import { stackView } from "../../sources/stack-view";
import { type MenuItem, showMenu } from "../../widgets/menu";
import { matchesShortcut } from "../../widgets/shortcuts";
import type { Point, TreeDelegate } from "../../widgets/virtual-tree";
import "../../widgets/virtual-tree";
import { abilitiesFor, rowCommandsFor, valueActions } from "../lists/line-actions";
import { rowView } from "../objects/row-view";
import type { Outline, OutlineLine } from "./outline";

export interface OutlineLook<T> {
  readonly label: string;
  content(topic: T): unknown;
  actions(line: Exclude<OutlineLine<T>, { kind: "value" }>): MenuItem[];
}

export function outlineView<T>(
  outline: Outline<T>,
  lines: readonly OutlineLine<T>[],
  look: OutlineLook<T>,
): TemplateResult {
  type Line = OutlineLine<T>;
  const selected = lines.find(({ id }) => id === outline.selectedId);
  const actionsOf = (line: Line) => (line.kind === "value" ? valueActions(line, outline) : look.actions(line));
  const menu = (line: Line, at: Point) => {
    const actions = actionsOf(line);
    if (actions.length > 0) showMenu(document.querySelector("main") ?? document.body, "Row actions", actions, at);
  };
  const delegate: TreeDelegate<Line> = {
    content(line) {
      if (line.kind === "topic") return look.content(line.topic);
      if (line.kind === "value") {
        return rowView(
          line,
          { ...abilitiesFor(line, outline), mode: "path", text: "" },
          {
            perform: (id) => rowCommandsFor(line, outline).perform(id, line),
            showMenu: (at) => menu(line, at),
            linkTo: (code) => codeLink(code, outline.context),
            openEmbedded: (name) => rowCommandsFor(line, outline).openEmbedded(line.node, name),
          },
        );
      }
      const stack = {
        frames: outline.stacks.framesOf(line.stack) ?? [],
        omitted: line.stack.chain.omitted,
        unfolded: outline.isOpen(line.id),
        onToggle: (unfolded: boolean) => outline.setOpen(line, unfolded),
      };
      return html`<div class="line-stack">${stackView(stack, outline.context)}</div>`;
    },
    select: (line) => outline.select(line.id),
    setOpen: (line, open) => outline.setOpen(line, open),
    setInView(inView) {
      outline.inView = inView;
    },
    activate(line) {
      const action = actionsOf(line).find(({ shortcut }) => shortcut === "Enter");
      if (action) action.run();
      else if (line.kind === "stack") outline.setOpen(line, !outline.isOpen(line.id));
      else if (line.expanded !== undefined) outline.setOpen(line, !line.expanded);
    },
    showMenu: menu,
  };
  const onKey = (event: KeyboardEvent) => {
    if (event.defaultPrevented || !selected || event.target !== event.currentTarget) return;
    const action = actionsOf(selected).find(({ shortcut }) => shortcut && matchesShortcut(event, shortcut));
    if (action) event.preventDefault();
    action?.run();
  };
  return html`<virtual-tree class="lines" aria-label=${look.label} .items=${lines} .selected=${selected}
    .delegate=${delegate} @keydown=${onKey}></virtual-tree>`;
}
