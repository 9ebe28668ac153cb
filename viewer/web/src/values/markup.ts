import type { MarkupNode } from "../protocol/specs.generated";

// As deep as an agent's limits allow. A deeper node is drawn at this depth.
const deepest = 440;

export interface MarkupElement extends MarkupNode {
  readonly children: MarkupElement[];
}

/** The tree that a list of nodes stands for. */
export function markupTree(nodes: readonly MarkupNode[]): MarkupElement[] {
  const top: MarkupElement[] = [];
  const open = [top];
  for (const node of nodes) {
    open.length = Math.max(0, Math.min(node.depth ?? 0, open.length - 1, deepest)) + 1;
    const element = { ...node, children: [] };
    open.at(-1)?.push(element);
    open.push(element.children);
  }
  return top;
}
