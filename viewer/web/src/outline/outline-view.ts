import { html, type TemplateResult } from "lit";
import { valueActions } from "../object-tree/value-lines";
import { valueView } from "../object-tree/value-view";
import { stackView } from "../sources/stack-view";
import type { MenuItem } from "../widgets/menu-item";
import type { TreeDelegate } from "../widgets/virtual-tree";
import "../widgets/virtual-tree";
import type { Outline, OutlineLine } from "./outline";

export interface OutlineLook<T> {
  readonly label: string;
  content(topic: T): unknown;
  /** They follow those that a value has by itself. */
  actions?(line: OutlineLine<T>): MenuItem[];
  opensOnClick?(topic: T): boolean;
  /** Enter, on a topic that has nothing to open. */
  activate?(topic: T): void;
}

export function outlineView<T>(
  outline: Outline<T>,
  lines: readonly OutlineLine<T>[],
  look: OutlineLook<T>,
): TemplateResult {
  type Line = OutlineLine<T>;
  const selected = lines.find(({ id }) => id === outline.selectedId);
  const delegate: TreeDelegate<Line> = {
    content(line) {
      if (line.kind === "topic") return look.content(line.topic);
      if (line.kind === "value") return line.topic ? look.content(line.topic) : valueView(line, outline);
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
    actions: (line) => [
      ...(line.kind === "value" && !line.topic ? valueActions(line, outline) : []),
      ...(look.actions?.(line) ?? []),
    ],
    activate(line) {
      if (line.kind === "stack") outline.setOpen(line, !outline.isOpen(line.id));
      else if (line.kind === "topic") look.activate?.(line.topic);
    },
    opensOnClick: (line) => line.kind === "topic" && look.opensOnClick?.(line.topic) === true,
  };
  return html`<virtual-tree class="lines" aria-label=${look.label} .items=${lines} .selected=${selected}
    .delegate=${delegate}></virtual-tree>`;
}
