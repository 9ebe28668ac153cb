import { html, nothing, type TemplateResult } from "lit";
import { codeLink } from "../../sources/code-link";
import { previewView } from "../../values/preview-view";
import { visible, visibleLines } from "../../values/text";
import type { ItemList } from "../../widgets/item-list";
import { type MenuItem, showMenu } from "../../widgets/menu";
import { matchesShortcut } from "../../widgets/shortcuts";
import type { Point, TreeDelegate } from "../../widgets/virtual-tree";
import "../../widgets/virtual-tree";
import { rowView } from "../objects/row-view";
import { mappedStackView, markView } from "./cells";
import { abilitiesFor, lineActions, rowCommandsFor } from "./line-actions";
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
  /** Enter, on a line that has nothing to open. */
  activate?(line: Line): void;
}

export function linesView(lines: ListLines, look: LinesLook): TemplateResult {
  const { controls } = lines;
  const selected = lines.selectedIn(look.items);
  const actionsOf = (line: Line) => [...lineActions(line, controls), ...(look.actions?.(line) ?? [])];
  const menu = (line: Line, at: Point) =>
    showMenu(document.querySelector("main") ?? document.body, "Row actions", actionsOf(line), at);
  const delegate: TreeDelegate<Line> = {
    content(line, inView) {
      if (line.kind === "row" && line.row.mark) return markView(line.row, controls.context);
      return line.kind === "row" || line.kind === "group" ? look.content(line, inView) : detailView(line, lines, menu);
    },
    select: (line) => lines.select(line),
    setOpen: (line, open) => (look.setOpen ? look.setOpen(line, open) : lines.setOpen(line, open)),
    setFollowing: (follows) => lines.setFollowing(follows),
    setInView(inView) {
      lines.inView = inView;
    },
    activate(line) {
      const action = actionsOf(line).find(({ shortcut }) => shortcut === "Enter");
      if (action) action.run();
      else if (line.expanded !== undefined) delegate.setOpen(line, !line.expanded);
      else if (line.kind === "stack") lines.setUnfolded(line, !lines.isUnfolded(line));
      else look.activate?.(line);
    },
    showMenu: menu,
  };
  const onKey = (event: KeyboardEvent) => {
    if (event.defaultPrevented || !selected || event.target !== event.currentTarget) return;
    const action = actionsOf(selected).find(({ shortcut }) => shortcut && matchesShortcut(event, shortcut));
    if (action) event.preventDefault();
    action?.run();
  };
  return html`<virtual-tree class="lines" aria-label=${look.label} .items=${look.items} .selected=${selected}
    .follows=${lines.isFollowing} .delegate=${delegate} @keydown=${onKey}></virtual-tree>`;
}

function detailView(
  line: Exclude<Line, RowLine | GroupLine>,
  lines: ListLines,
  menu: (line: Line, at: Point) => void,
): unknown {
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
      return rowView(
        line,
        { ...abilitiesFor(line, controls), mode: "path", text: "" },
        {
          perform: (id) => rowCommandsFor(line, controls).perform(id, line),
          showMenu: (at) => menu(line, at),
          linkTo: (code) => codeLink(code, { ...controls.context, target: line.owner.target }),
          openEmbedded: (name) => rowCommandsFor(line, controls).openEmbedded(line.node, name),
        },
      );
  }
}
