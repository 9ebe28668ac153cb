import { html, nothing, render } from "lit";
import { keyed } from "lit/directives/keyed.js";
import { counted, visible } from "../../values/text";
import { busy, errorBar, noticeView, placeholder } from "../../widgets/controls";
import { showMenu } from "../../widgets/menu";
import type { Edit } from "./edit";
import "../../widgets/pane-splitter";
import { matchesShortcut } from "../../widgets/shortcuts";
import "../../widgets/virtual-tree";
import { actionsFor } from "../../object-tree/row-actions";
import { rowView } from "../../object-tree/row-view";
import type { Row } from "../../object-tree/rows";
import { codeLink } from "../../sources/code-link";
import type { TreeDelegate } from "../../widgets/virtual-tree";
import { detailsView } from "./details/details-view";
import type { ObjectsPresenter, ObjectsState } from "./objects-presenter";
import { findModes, focusFind, toolbarView } from "./toolbar-view";

export function objectsView(
  element: HTMLElement,
  sidebars: HTMLElement,
): (state: ObjectsState, presenter: ObjectsPresenter) => void {
  element.className = "objects";
  let hadRows = false;
  let edited: unknown;
  return (state, presenter) => {
    const hadFocus = element.contains(document.activeElement);
    render(panelView(element, sidebars, state, presenter), element);

    const input = element.querySelector<HTMLInputElement>(".edit-bar input");
    if (state.edit?.node !== edited) input?.focus();
    if (state.edit?.node !== edited) input?.select();
    edited = state.edit?.node;

    // The keys work from the start, and still do after the tree was replaced, but the focus is never taken from anything.
    const hasRows = state.rows.length > 0;
    if (document.activeElement === document.body && (hadFocus || (hasRows && !hadRows))) {
      const next = element.querySelector<HTMLElement>(hasRows ? "virtual-tree" : ".objects-frame");
      next?.focus({ preventScroll: true });
    } else if (hasRows && document.activeElement === element.firstElementChild && !hadRows) {
      element.querySelector<HTMLElement>("virtual-tree")?.focus();
    }
    hadRows = hasRows;
  };
}

function panelView(
  element: HTMLElement,
  sidebars: HTMLElement,
  state: ObjectsState,
  presenter: ObjectsPresenter,
): unknown {
  const { failure, notice, rows } = state;
  return html`<div
    class="objects-frame"
    tabindex="-1"
    @keydown=${(event: KeyboardEvent) => onKey(event, element, state, presenter)}
  >
    ${toolbarView(element, state, presenter)} ${failure ? errorBar(visible(failure)) : nothing}
    ${state.edit ? keyed(state.edit.node, editView(state.edit, presenter)) : nothing}
    <div class="panel-body">
      <div class="objects-rows">
        ${
          rows.length > 0
            ? html`<virtual-tree
                aria-label="Objects"
                .items=${rows}
                .selected=${state.selected}
                .delegate=${treeDelegate(state, presenter)}
              ></virtual-tree>`
            : emptyView(state, presenter)
        }
      </div>
      <pane-splitter aria-label="Width of the details" ?hidden=${!state.showsDetails}></pane-splitter>
      ${detailsView(state, presenter, sidebars)}
    </div>
    <div class="status-bar">
      ${noticeView(notice)}
      <span>${counted(rows.length, "row")}</span>
    </div>
  </div>`;
}

function editView({ node, initial, failure }: Edit, presenter: ObjectsPresenter): unknown {
  const onKey = (event: KeyboardEvent) => {
    if (event.key === "Enter" && !event.isComposing) void presenter.assign((event.target as HTMLInputElement).value);
    else if (event.key === "Escape") presenter.setEdit(undefined);
    else return;
    event.preventDefault();
  };
  return html`<div class="toolbar edit-bar">
      <code>${visible(node.name)} =</code>
      <div class="field"><input type="text" spellcheck="false" aria-label="New value" placeholder="A C# expression" .value=${initial} @keydown=${onKey} /></div>
      <span class="remark">Enter changes the app. Escape cancels.</span>
    </div>
    ${failure ? errorBar(visible(failure)) : nothing}`;
}

function treeDelegate(state: ObjectsState, presenter: ObjectsPresenter): TreeDelegate<Row> {
  const context = { ...state, sought: state.mode === "filter" ? state.text.trim() : "" };
  const actions = (row: Row) =>
    actionsFor(row, state).map((action) => ({ ...action, run: () => presenter.perform(action.id, row) }));
  return {
    content: (row) =>
      rowView(row, context, {
        perform: (id) => presenter.perform(id, row),
        showMenu: (at) => showMenu("Row actions", actions(row), at),
        linkTo: (code) => codeLink(code, presenter.context),
        openEmbedded: (name) => presenter.openEmbedded(row, name),
      }),
    select: (row) => presenter.select(row),
    setOpen: (row, open) => presenter.setOpen(row, open),
    setInView: (rows) => presenter.setInView(rows),
    actions,
  };
}

function emptyView(state: ObjectsState, presenter: ObjectsPresenter): unknown {
  if (state.isLoading) return busy(state.mode === "search" ? "Searching…" : "Reading…");
  if (state.failure) return nothing;
  if (state.mode !== "filter" || state.text.trim() === "") {
    return placeholder(state.hasEnded ? "Nothing was read while the process was attached." : "There are no roots.");
  }
  return placeholder(
    "No row matches the filter.",
    html`<p>A filter looks only at the rows that are open.</p>
      ${state.hasEnded ? nothing : html`<button type="button" class="button" @click=${() => presenter.submit()}>Search all roots</button>`}`,
  );
}

function onKey(event: KeyboardEvent, element: HTMLElement, state: ObjectsState, presenter: ObjectsPresenter): void {
  if (event.defaultPrevented) return;
  const target = event.target as Element;
  const isTyping = target.matches("input");
  const find = findModes.find(({ shortcut }) => matchesShortcut(event, shortcut));

  if (find || (event.key === "/" && !isTyping)) focusFind(element, state, presenter, find?.mode ?? state.mode);
  else if (matchesShortcut(event, "F8")) presenter.setPaused(!state.isPaused);
  else if (event.key === "Escape" && (state.text !== "" || state.mode !== "filter")) presenter.find("filter", "");
  else return;
  event.preventDefault();
}
