import { html, nothing, render, type TemplateResult } from "lit";
import type { Evaluated } from "../../protocol/specs.generated";
import { previewView } from "../../values/preview-view";
import { visible, visibleLines } from "../../values/text";
import { iconButton, placeholder } from "../../widgets/controls";
import { icon } from "../../widgets/icons";
import { showMenu } from "../../widgets/menu";
import { showPalette } from "../../widgets/palette";
import { matchesShortcut } from "../../widgets/shortcuts";
import type { TreeDelegate, VirtualTree } from "../../widgets/virtual-tree";
import { abilitiesOf, actionsFor } from "../objects/row-actions";
import { rowView } from "../objects/row-view";
import type { ConsolePresenter, ConsoleState, LiveExpression } from "./console-presenter";
import { Editor } from "./editor";
import { complaintOf } from "./evaluation";
import type { Line, ValueLine } from "./transcript";

const shownSignatures = 4;

export function consoleView(element: HTMLElement): (state: ConsoleState, presenter: ConsolePresenter) => void {
  element.className = "console";
  element.tabIndex = -1;
  let editor: Editor | undefined;
  let isDrawing = false;
  let last: string | undefined;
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
    render(panelView(element, editor, state, presenter), element);

    if (state.isNaming !== wasNaming)
      (state.isNaming ? element.querySelector<HTMLElement>(".snippet-name") : editor)?.focus();
    wasNaming = state.isNaming;
    const newest = state.lines.findLast(({ level }) => level === 1)?.id;
    if (newest !== last) void element.querySelector<VirtualTree<Line>>("virtual-tree")?.scrollToEnd();
    last = newest;
  };
}

function panelView(
  element: HTMLElement,
  editor: Editor,
  state: ConsoleState,
  presenter: ConsolePresenter,
): TemplateResult {
  const { lines, notice, draft } = state;
  const onKey = (event: KeyboardEvent) => {
    const line = state.selected && "answer" in state.selected ? state.selected : undefined;
    const action = line && actionsOf(line, state).find(({ shortcut }) => matchesShortcut(event, shortcut));
    if (event.defaultPrevented || !line || !action) return;
    event.preventDefault();
    void presenter.perform(action.id, line);
  };
  const help = html`<p>
    It sees the app's private members. Try <code>Service&lt;T&gt;()</code>, an exposed object's name, or <code>inspect(x)</code>.
  </p>`;
  return html`${toolbarView(state, presenter)}
    ${state.live.length > 0 ? html`<ul class="live" aria-label="Live expressions">${state.live.map((one) => liveView(one, presenter))}</ul>` : nothing}
    ${
      lines.length > 0
        ? html`<virtual-tree aria-label="Results" .items=${lines} .selected=${state.selected} .delegate=${treeDelegate(element, state, presenter)} @keydown=${onKey}></virtual-tree>`
        : placeholder(
            state.readOnly
              ? "C# runs here under the guard, since the connection is read-only."
              : "C# typed here runs inside the process.",
            help,
          )
    }
    ${notice ? html`<div class="console-notice ${notice.isError ? "notice-error" : ""}" role="status">${visible(notice.text)}</div>` : nothing}
    <div class="prompt" ?hidden=${state.hasEnded}>
      <div class="prompt-hints" aria-label="Signatures" role="note">
        ${draft.signatures.slice(0, shownSignatures).map((signature) => html`<div>${visible(signature)}</div>`)}
      </div>
      ${icon("twisty")}${editor.element}
      <div class="prompt-hints" aria-label="Preview" role="note"><div>${eagerView(draft.preview)}</div></div>
    </div>`;
}

function toolbarView(state: ConsoleState, presenter: ConsolePresenter): TemplateResult {
  const option = (
    label: string,
    title: string,
    name: "isSafe" | "inAll",
    isForced = false,
  ) => html`<label title=${title}>
    <input type="checkbox" .checked=${state[name] || isForced} ?disabled=${isForced} @change=${() => presenter.setOptions({ [name]: !state[name] })} />${label}
  </label>`;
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
  return html`<div class="toolbar">
    ${iconButton({ icon: "clear", label: "Clear the console", onClick: () => presenter.clear() })}
    ${iconButton({ icon: "stop", label: "Stop the running code (Ctrl+C)", disabled: !state.isRunning, onClick: () => presenter.stop() })}
    ${iconButton({ icon: "eye", label: "Pin the code as a live expression", disabled: state.hasEnded, onClick: () => presenter.pin() })}
    <button type="button" class="button" ?disabled=${state.hasEnded} @click=${snippets}>Snippets</button>
    ${state.isNaming ? html`<div class="field"><input type="text" class="snippet-name" aria-label="Snippet name" placeholder="A name, then Enter" @keydown=${onName} /></div>` : nothing}
    ${option("Safe", "Run entries under the guard, which refuses side effects", "isSafe", state.readOnly)}
    ${option("All processes", "Run entries in every attached process at once", "inAll")}
    <div class="field console-args">
      <input type="text" spellcheck="false" aria-label="Arguments" placeholder="args, as JSON"
        @input=${(event: Event) => presenter.setOptions({ args: (event.target as HTMLInputElement).value.trim() })} />
    </div>
  </div>`;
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

function actionsOf(line: ValueLine, { hasEnded }: ConsoleState) {
  const { readOnly = false, capabilities } = line.answer.target;
  return actionsFor(line, {
    hasEnded,
    readOnly,
    pins: [],
    canStore: !line.answer.label && capabilities.includes("scripts"),
    ...abilitiesOf(line.answer.target),
    canListen: !line.answer.label && line.answer.target.resources !== undefined,
  });
}

function treeDelegate(element: HTMLElement, state: ConsoleState, presenter: ConsolePresenter): TreeDelegate<Line> {
  const delegate: TreeDelegate<Line> = {
    content(line) {
      if (!("answer" in line)) return html`<span class="line line-${line.style}">${visibleLines(line.text)}</span>`;
      return rowView(
        line,
        { ...state, ...abilitiesOf(line.answer.target), pins: [], mode: "path", text: "", canStore: true },
        {
          perform: (id) => presenter.perform(id, line),
          showMenu: (at) => delegate.showMenu(line, at),
          openEmbedded: (name) => presenter.rowCommands(line).openEmbedded(line.node, name),
        },
      );
    },
    select: (line) => presenter.select(line),
    setOpen: (line, open) => "answer" in line && line.answer.tree.setOpen(line.node, open),
    setInView: (lines) => presenter.setInView(lines),
    activate(line) {
      const action = "answer" in line && actionsOf(line, state).find(({ shortcut }) => shortcut === "Enter");
      if (action) void presenter.perform(action.id, line);
      else if ("answer" in line) delegate.setOpen(line, !line.expanded);
      else if (line.style === "code") presenter.type(line.text);
    },
    showMenu(line, at) {
      if (!("answer" in line)) return;
      const items = actionsOf(line, state).map((action) => ({
        ...action,
        run: () => presenter.perform(action.id, line),
      }));
      showMenu(element, "Row actions", items, at);
    },
  };
  return delegate;
}
