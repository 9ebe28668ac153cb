import { html, nothing, type TemplateResult } from "lit";
import { valueView } from "../object-tree/value-view";
import { previewView } from "../values/preview-view";
import { visible, visibleLines } from "../values/text";
import type { ItemList } from "../widgets/item-list";
import type { MenuItem } from "../widgets/menu-item";
import type { TreeDelegate } from "../widgets/virtual-tree";
import "../widgets/virtual-tree";
import { mappedStackView, markView } from "./cells";
import { lineActions } from "./line-actions";
import type { GroupLine, Line, RowLine } from "./lines";
import type { ListLines } from "./list-lines";

/** What a panel adds to the lines that all lists share. */
export interface LinesLook {
  readonly label: string;
  readonly items: ItemList<Line>;
  /** Of a record or a group. */
  content(line: RowLine | GroupLine, inView: readonly Line[]): unknown;
  actions?(line: Line): MenuItem[];
  setOpen?(line: Line, open: boolean): void;
  opensOnClick?(line: Line): boolean;
  /** Enter, on a line that has nothing to open. */
  activate?(line: Line): void;
}

export function linesView(lines: ListLines, look: LinesLook): TemplateResult {
  const { controls } = lines;
  const selected = lines.selectedIn(look.items);
  const delegate: TreeDelegate<Line> = {
    content(line, inView) {
      if (line.kind === "row" && line.row.mark) return markView(line.row, controls.context);
      return line.kind === "row" || line.kind === "group" ? look.content(line, inView) : detailView(line, lines);
    },
    select: (line) => lines.select(line),
    setOpen: (line, open) => (look.setOpen ? look.setOpen(line, open) : lines.setOpen(line, open)),
    setFollowing: (follows) => lines.setFollowing(follows),
    setInView(inView) {
      lines.inView = inView;
    },
    actions: (line) => [...lineActions(line, controls), ...(look.actions?.(line) ?? [])],
    activate(line) {
      if (line.kind === "stack") lines.setUnfolded(line, !lines.isUnfolded(line));
      else look.activate?.(line);
    },
    opensOnClick: look.opensOnClick,
  };
  return html`<virtual-tree class="lines" aria-label=${look.label} .items=${look.items} .selected=${selected}
    .follows=${lines.isFollowing} .delegate=${delegate}></virtual-tree>`;
}

function detailView(line: Exclude<Line, RowLine | GroupLine>, lines: ListLines): unknown {
  const { controls } = lines;
  switch (line.kind) {
    case "text":
      return html`<span class="line line-${line.style}">${visibleLines(line.text)}</span>`;
    case "stack": {
      const fold = {
        unfolded: lines.isUnfolded(line),
        onToggle: (unfolded: boolean) => lines.setUnfolded(line, unfolded),
      };
      const title = line.title ? html`<div class="stack-title">${line.title}</div>` : nothing;
      return html`<div class="line-stack">${title}${mappedStackView(line.stack, controls.context, fold)}</div>`;
    }
    case "recorded": {
      const { name, value } = line.recorded;
      return html`<span class="row-text"
        >${line.tag ? html`<span class="token-tag">${line.tag}</span> ` : nothing}${name ? html`<span class="row-name">${visible(name)}</span>: ` : nothing}${previewView(value)}</span
      >`;
    }
    case "value":
      return valueView(line, controls);
  }
}
