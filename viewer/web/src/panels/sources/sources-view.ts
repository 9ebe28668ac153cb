import { html, nothing, render, type TemplateResult } from "lit";
import { keyed } from "lit/directives/keyed.js";
import { focusForm, probeForm } from "../../probes/probe-form";
import type { SourceOrigin, SourceText } from "../../protocol/specs.generated";
import { visible } from "../../values/text";
import { busy, errorBar, iconButton, placeholder } from "../../widgets/controls";
import { icon } from "../../widgets/icons";
import { showMenu } from "../../widgets/menu";
import { fileOf, type LineDraft, type LineProbes } from "./line-probes";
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

export function sourcesView(
  element: HTMLElement,
  probes: LineProbes,
): (state: SourcesState, presenter: SourcesPresenter) => void {
  element.className = "sources";
  let before: SourcesState | undefined;
  let draft: LineDraft | undefined;
  const editor = new SourceEditor({
    toggle: (line) => before?.active && probes.toggle(before.active.source, line),
    edit: (line) => before?.active && probes.edit(before.active.source, line),
    async showMenu(line, at) {
      const actions = before?.active ? await probes.actionsAt(before.active.source, line) : [];
      showMenu(`Actions for line ${line}`, actions, at);
    },
  });
  return (state, presenter) => {
    const { active, isShown, sheet, selected } = state;
    const hasCome = editor.show(isShown ? active : undefined);
    if (isShown && active) editor.mark(probes.marksIn(active.source));
    render(panelView(editor, state, presenter, probes), element);
    if (probes.draft !== draft && probes.draft) void focusForm(element);
    else if (probes.draft !== draft) editor.focus();
    draft = probes.draft;

    // Someone who is walking the tree or the tabs keeps the focus there.
    const isInEditor = document.activeElement === editor.element || !element.contains(document.activeElement);
    if (hasCome && active !== before?.active && isInEditor) editor.focus();
    if (sheet && sheet !== before?.sheet) element.querySelector<HTMLElement>(".source-sheet .field input")?.focus();
    if (selected?.id !== before?.selected?.id) void scrollToSelection(element, state);
    before = state;
  };
}

function panelView(
  editor: SourceEditor,
  state: SourcesState,
  presenter: SourcesPresenter,
  probes: LineProbes,
): unknown {
  const { active, tabs } = state;
  const onKey = (event: KeyboardEvent) => {
    if (event.defaultPrevented) return;
    if (active && matchesShortcut(event, "Mod+F")) editor.find();
    else if (active && matchesShortcut(event, "Alt+W")) presenter.closeTab(active);
    else if (active && matchesShortcut(event, "F9")) void probes.toggle(active.source, editor.line);
    else if (active && matchesShortcut(event, "Shift+F9")) probes.edit(active.source, editor.line);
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
      ${navigatorView(state, presenter)}
    </div>
    <pane-splitter before size="24" aria-label="Width of the assemblies"></pane-splitter>
    <div class="source-main">
      ${tabs.length > 0 ? html`<div class="source-tabs" role="group" aria-label="Open sources">${tabs.map((tab) => tabView(tab, tab === active, presenter))}</div>` : nothing}
      ${active?.place.note ? html`<div class="bar bar-warning" role="status">${icon("warning")}<span>This is decompiled code. ${visible(active.place.note)}</span></div>` : nothing}
      <div class="source-text">
        <div class="source-holder" ?hidden=${!active}>${editor.element}</div>
        ${state.isOpening ? html`<div class="source-veil busy">${busy("Opening…")}</div>` : active ? nothing : emptyView(state)}
      </div>
      ${active ? probeBar(active.source, probes) : nothing}
      ${active ? statusView(active, () => presenter.turnOver(active, editor.line)) : nothing}
    </div>
    ${sheetView(state, presenter)}
  </div>`;
}

/** It lies below the text, so that no line moves under the pointer. */
function probeBar(source: SourceText, probes: LineProbes): TemplateResult {
  const { draft, problem, canPause } = probes;
  const form = ({ probe, key }: LineDraft) => html`<div class="toolbar line-probe-bar">
    <strong>Line ${probe.line}</strong>
    ${probeForm({
      label: `The probe at line ${probe.line}`,
      probe,
      action: key === undefined ? "Set" : "Save",
      canPause,
      submit: (next) => probes.save(source, next),
      cancel: () => probes.cancel(),
    })}
  </div>`;
  return html`${draft && draft.probe.file === fileOf(source) ? keyed(draft, form(draft)) : nothing}
    ${problem?.source === source ? errorBar(visible(problem.text)) : nothing}`;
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
