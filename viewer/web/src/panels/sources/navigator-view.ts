import { html, nothing, type TemplateResult } from "lit";
import { withRule } from "../../sources/ignore-list";
import { visible } from "../../values/text";
import { busy, errorBar, placeholder } from "../../widgets/controls";
import { icon } from "../../widgets/icons";
import { rowHeight } from "../../widgets/row-layout";
import "../../widgets/virtual-tree";
import type { TreeDelegate, VirtualTree } from "../../widgets/virtual-tree";
import type { SourceRow } from "./source-rows";
import type { SourcesPresenter, SourcesState } from "./sources-presenter";

export function navigatorView(state: SourcesState, presenter: SourcesPresenter): unknown {
  const { rows, selected, treeFailure } = state;
  if (treeFailure) return errorBar(visible(treeFailure));
  if (!rows) return busy("Reading…");
  if (rows.length === 0) return placeholder("No process, so no assemblies.");

  const delegate: TreeDelegate<SourceRow> = {
    content: (row) => rowView(row, presenter),
    select: (row) => presenter.select(row),
    setOpen: (row, open) => presenter.setOpen(row, open),
    activate: (row) => presenter.activate(row),
    actions({ module }) {
      const rule = (label: string, pattern: string, ignore: boolean) => ({
        label,
        run: () => presenter.changeIgnoreList((list) => withRule(list, { pattern, ignore })),
      });
      if (!module) return [];
      return [
        { label: "Add symbols…", run: () => presenter.showSheet("symbols") },
        rule("Ignore its frames", module.name, true),
        rule("Always show its frames", module.name, false),
      ];
    },
  };
  return html`<virtual-tree aria-label="Assemblies" .items=${rows} .selected=${selected} .delegate=${delegate}></virtual-tree>`;
}

export async function scrollToSelection(element: HTMLElement, { rows = [], selected }: SourcesState): Promise<void> {
  const tree = element.querySelector<VirtualTree<SourceRow>>("virtual-tree");
  if (!tree || !selected) return;
  await tree.updateComplete;
  const top = rows.indexOf(selected) * rowHeight;
  if (top + rowHeight <= tree.scrollTop || top >= tree.scrollTop + tree.clientHeight)
    tree.scrollTop = top - tree.clientHeight / 2;
}

function rowView(row: SourceRow, presenter: SourcesPresenter): TemplateResult {
  const { kind, label, remark, module } = row;
  const symbol = kind === "module" ? icon("type") : kind === "folder" || kind === "group" ? icon("folder") : nothing;
  const title = module ? (module.path ?? module.bundle) : kind === "note" ? (remark ?? label) : label;
  // A click opens, as in any editor. The tree itself takes the second of a double click.
  const onClick = ({ detail }: MouseEvent) => detail === 1 && presenter.activate(row);
  return html`${symbol}<span class="row-text source-row source-${kind} source-${row.entry?.origin}" title=${visible(title ?? "")}
      @click=${onClick} @dblclick=${(event: Event) => event.stopPropagation()}
    >${visible(label)}${row.offersSymbols ? html`: <u>add a PDB</u>` : remark ? html` <span class="remark">${remark}</span>` : nothing}</span>`;
}
