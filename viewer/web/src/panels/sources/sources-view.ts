import { html, nothing, render, type TemplateResult } from "lit";
import type { SourceOrigin } from "../../protocol/specs.generated";
import { visible } from "../../values/text";
import { busy, iconButton, placeholder } from "../../widgets/controls";
import { icon } from "../../widgets/icons";
import "../../widgets/pane-splitter";
import { matchesShortcut, shortcutLabel } from "../../widgets/shortcuts";
import { navigatorView, scrollToSelection } from "./navigator-view";
import { sheetView } from "./sheet-views";
import { SourceEditor } from "./source-editor";
import type { SourceTab } from "./source-tabs";
import type { Sheet, SourcesPresenter, SourcesState } from "./sources-presenter";

const origins: Partial<Record<SourceOrigin, string>> = {
  embedded: "Embedded in the symbols",
  disk: "On disk, with a matching checksum",
  decompiled: "Decompiled",
};

export function sourcesView(element: HTMLElement): (state: SourcesState, presenter: SourcesPresenter) => void {
  element.className = "sources";
  const editor = new SourceEditor();
  let before: SourcesState | undefined;
  return (state, presenter) => {
    const { active, isShown, sheet, selected } = state;
    const hasCome = editor.show(isShown ? active : undefined);
    render(panelView(element, editor, state, presenter), element);

    // Someone who is walking the tree or the tabs keeps the focus there.
    const isInEditor = document.activeElement === editor.element || !element.contains(document.activeElement);
    if (hasCome && active !== before?.active && isInEditor) editor.focus();
    if (sheet && sheet !== before?.sheet) element.querySelector<HTMLElement>(".source-sheet .field input")?.focus();
    if (selected?.id !== before?.selected?.id) void scrollToSelection(element, state);
    before = state;
  };
}

function panelView(
  element: HTMLElement,
  editor: SourceEditor,
  state: SourcesState,
  presenter: SourcesPresenter,
): unknown {
  const { active, tabs } = state;
  const onKey = (event: KeyboardEvent) => {
    if (event.defaultPrevented) return;
    if (active && matchesShortcut(event, "Mod+F")) editor.find();
    else if (active && matchesShortcut(event, "Alt+W")) presenter.closeTab(active);
    else if (event.key === "Escape" && state.sheet) presenter.showSheet(undefined);
    else return;
    event.preventDefault();
  };
  const sheetButton = (sheet: Sheet, label: string) =>
    html`<button type="button" aria-pressed=${state.sheet === sheet} @click=${() => presenter.showSheet(state.sheet === sheet ? undefined : sheet)}>${label}</button>`;
  return html`<div class="sources-body" @keydown=${onKey}>
    <div class="source-navigator">
      <div class="toolbar">
        <div class="segments">
          <button type="button" title="Open a file or a type (${shortcutLabel("Mod+P")})" @click=${() => presenter.quickOpen()}>Open…</button>
          ${sheetButton("symbols", "Symbols")}${sheetButton("ignoreList", "Ignore list")}
        </div>
      </div>
      ${navigatorView(element, state, presenter)}
    </div>
    <pane-splitter before size="24" aria-label="Width of the assemblies"></pane-splitter>
    <div class="source-main">
      ${tabs.length > 0 ? html`<div class="source-tabs" role="group" aria-label="Open sources">${tabs.map((tab) => tabView(tab, tab === active, presenter))}</div>` : nothing}
      ${active?.place.note ? html`<div class="bar bar-warning" role="status">${icon("warning")}<span>This is decompiled code. ${visible(active.place.note)}</span></div>` : nothing}
      <div class="source-text">
        <div class="source-holder" ?hidden=${!active}>${editor.element}</div>
        ${state.isOpening ? html`<div class="source-veil busy">${busy("Opening…")}</div>` : active ? nothing : emptyView(state)}
      </div>
      ${active ? statusView(active, () => presenter.turnOver(active, editor.line)) : nothing}
    </div>
    ${sheetView(state, presenter)}
  </div>`;
}

function tabView(tab: SourceTab, isActive: boolean, presenter: SourcesPresenter): TemplateResult {
  const { name, assembly, origin } = tab.source.entry;
  return html`<span class="source-tab source-${origin}" @auxclick=${({ button }: MouseEvent) => button === 1 && presenter.closeTab(tab)}>
    <button type="button" aria-current=${isActive} title="${visible(assembly)}: ${origins[origin]}" @click=${() => presenter.showTab(tab)}>${visible(name)}</button>
    ${iconButton({ icon: "close", label: `Close ${visible(name)}`, onClick: () => presenter.closeTab(tab) })}
  </span>`;
}

function statusView({ source: { entry, path } }: SourceTab, turnOver: () => void): TemplateResult {
  const where = visible(path ?? entry.assembly);
  return html`<div class="status-bar">
    <span class="source-origin" title=${where}>${origins[entry.origin]}: ${where}</span>
    <button type="button" class="frame-link" @click=${turnOver}>${entry.origin === "decompiled" ? "Show authored" : "Show decompiled"}</button>
  </div>`;
}

function emptyView({ unopened }: SourcesState): TemplateResult {
  return unopened
    ? placeholder(`There is no source for ${visible(unopened.title)}`, html`<p>${visible(unopened.reason)}</p>`)
    : placeholder(
        "No source is open.",
        html`<p>Press ${shortcutLabel("Mod+P")} to open a file or a type, or click a frame in any stack.</p>`,
      );
}
