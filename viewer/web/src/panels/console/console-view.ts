import { html, nothing, render, type TemplateResult } from "lit";
import { linesView } from "../../lists/lines-view";
import { emptyList, listStatus, listToolbar } from "../../lists/list-view";
import type { Evaluated } from "../../protocol/specs.generated";
import { complaintOf } from "../../toolbox/evaluation";
import { previewView } from "../../values/preview-view";
import { visible } from "../../values/text";
import { checkbox, iconButton, placeholder } from "../../widgets/controls";
import { icon } from "../../widgets/icons";
import { showPalette } from "../../widgets/palette";
import type { ConsolePresenter, ConsoleState, LiveExpression } from "./console-presenter";
import { Editor } from "./editor";
import { levelsView, logView } from "./log-view";

const shownSignatures = 4;

export function consoleView(element: HTMLElement): (state: ConsoleState, presenter: ConsolePresenter) => void {
  let editor: Editor | undefined;
  let isDrawing = false;
  let wasNaming = false;
  element.addEventListener("focus", () => editor?.focus());

  return (state, presenter) => {
    editor ??= new Editor({
      // The editor cannot be changed while it reports a change.
      changed: (code, caret) => isDrawing || presenter.type(code, caret),
      submit: (force) => presenter.submit(force),
      recall: (step) => presenter.recall(step),
      stop: () => presenter.stop(),
      complete: (code, caret) => presenter.draft.complete(code, caret),
    });
    isDrawing = true;
    editor.setCode(state.draft.code);
    isDrawing = false;
    render(panelView(editor, state, presenter), element);

    if (state.isNaming !== wasNaming)
      (state.isNaming ? element.querySelector<HTMLElement>(".snippet-name") : editor)?.focus();
    wasNaming = state.isNaming;
  };
}

function panelView(editor: Editor, state: ConsoleState, presenter: ConsolePresenter): TemplateResult {
  const { items, draft } = state;
  const { lines, controls, levels, context, hasLogs } = presenter;
  const { notice } = controls;
  const list = () =>
    linesView(lines, {
      label: "Results",
      items,
      content: (line) => (line.kind === "row" ? logView(line.row, context) : nothing),
      actions: (line) => (line.kind === "row" ? levels.actionsFor(line.row) : []),
      activate: (line) => line.kind === "text" && line.style === "code" && presenter.type(line.text),
    });
  const help = html`<p>
    It sees the app's private members. Try <code>Service&lt;T&gt;()</code>, an exposed object's name, or <code>inspect(x)</code>.
  </p>`;
  const empty = () => {
    if (controls.isFile || (hasLogs && controls.list.count > 0)) return emptyList(controls, nothing);
    const title = state.readOnly
      ? "C# runs here under the guard, since the connection is read-only."
      : "C# typed here runs inside the process.";
    return placeholder(title, [
      help,
      hasLogs ? html`<p>The app's logs show here too, from the moment that you first open the console.</p>` : nothing,
    ]);
  };
  return html`${toolbarView(state, presenter)}${levels.isOpen ? levelsView(levels) : nothing}
    ${state.live.length > 0 ? html`<ul class="live" aria-label="Live expressions">${state.live.map((one) => liveView(one, presenter))}</ul>` : nothing}
    ${items.length > 0 ? list() : empty()}
    ${notice && !hasLogs ? html`<div class="console-notice ${notice.isError ? "notice-error" : ""}" role="status">${visible(notice.text)}</div>` : nothing}
    <div class="prompt" ?hidden=${state.hasEnded}>
      <div class="prompt-hints" aria-label="Signatures" role="note">
        ${draft.signatures.slice(0, shownSignatures).map((signature) => html`<div>${visible(signature)}</div>`)}
      </div>
      ${icon("twisty")}${editor.element}
      <div class="prompt-hints" aria-label="Preview" role="note"><div>${eagerView(draft.preview)}</div></div>
    </div>
    ${hasLogs ? listStatus(controls, lines) : nothing}`;
}

function toolbarView(state: ConsoleState, presenter: ConsolePresenter): TemplateResult {
  const option = (label: string, title: string, name: "isSafe" | "inAll", isForced = false) =>
    checkbox(label, state[name] || isForced, (isOn) => presenter.setOptions({ [name]: isOn }), {
      title,
      disabled: isForced,
    });
  const onName = (event: KeyboardEvent) => {
    if (event.key === "Enter") void presenter.save((event.target as HTMLInputElement).value);
    else if (event.key === "Escape") presenter.setNaming(false);
    else return;
    event.preventDefault();
  };
  const snippets = async () =>
    showPalette([
      { label: "Save the console's code as a snippet", run: () => presenter.setNaming(true) },
      ...(await presenter.snippetCommands()),
    ]);
  const entryControls = html`${iconButton({ icon: "stop", label: "Stop the running code (Ctrl+C)", disabled: !state.isRunning, onClick: () => presenter.stop() })}
    ${iconButton({ icon: "eye", label: "Pin the code as a live expression", disabled: state.hasEnded, onClick: () => presenter.pin() })}
    <button type="button" class="button" ?disabled=${state.hasEnded} @click=${snippets}>Snippets</button>
    ${state.isNaming ? html`<div class="field"><input type="text" class="snippet-name" aria-label="Snippet name" placeholder="A name, then Enter" @keydown=${onName} /></div>` : nothing}
    ${option("Safe", "Run entries under the guard, which refuses side effects", "isSafe", state.readOnly)}
    ${option("All processes", "Run entries in every attached process at once", "inAll")}
    <div class="field console-args">
      <input type="text" spellcheck="false" aria-label="Arguments" placeholder="args, as JSON"
        @input=${(event: Event) => presenter.setOptions({ args: (event.target as HTMLInputElement).value.trim() })} />
    </div>`;

  const { controls, levels } = presenter;
  const clear = { label: "Clear the console", run: () => presenter.clear() };
  if (!presenter.hasLogs)
    return html`<div class="toolbar">${iconButton({ icon: "clear", label: clear.label, onClick: clear.run })}${entryControls}</div>`;
  const after = html`<button type="button" class="button" aria-expanded=${levels.isOpen} title="Show a category's debug or trace logs" @click=${() => levels.toggle()}
      >Levels${levels.count > 0 ? ` (${levels.count})` : ""}</button>`;
  return listToolbar(
    controls,
    controls.isFile ? {} : { clear, after, end: html`<span class="entry-controls">${entryControls}</span>` },
  );
}

function liveView(expression: LiveExpression, presenter: ConsolePresenter): TemplateResult {
  const { code, now, before } = expression;
  const complaint = now && complaintOf(now);
  return html`<li>
    ${iconButton({ icon: "close", label: "Remove the live expression", onClick: () => presenter.unpin(expression) })}
    <span class="live-code">${visible(code)}</span>
    <span class="row-text">${now?.value ? previewView(now.value, before?.value) : html`<span class="token-remark">${visible(complaint ?? "…")}</span>`}</span>
  </li>`;
}

// Code that does not compile yet is just unfinished.
function eagerView(preview: Evaluated | undefined): unknown {
  if (preview?.value) return [preview.ending === "threw" ? "would throw " : "", previewView(preview.value)];
  const reason = preview?.ending === "refused" ? complaintOf(preview)?.replace(/^.*?: it /, "") : undefined;
  return reason ? html`<span class="token-remark">No preview: it ${visible(reason)}</span>` : nothing;
}
