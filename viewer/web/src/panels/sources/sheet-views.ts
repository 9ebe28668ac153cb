import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { type IgnoreRule, withoutRule, withRule } from "../../sources/ignore-list";
import { visible } from "../../values/text";
import { errorBar, iconButton } from "../../widgets/controls";
import type { SourcesPresenter, SourcesState } from "./sources-presenter";

const switches = [
  ["framework", "The framework, and code made at run time"],
  ["packages", "Packages"],
  ["marked", "[StackTraceHidden], [DebuggerNonUserCode], [DebuggerHidden] and the compiler's stubs"],
] as const;

export function sheetView(state: SourcesState, presenter: SourcesPresenter): unknown {
  if (!state.sheet) return nothing;
  const title = state.sheet === "symbols" ? "Symbols" : "Ignore list";
  return html`<section class="source-sheet" aria-label=${title}>
    <header><h2>${title}</h2>${iconButton({ icon: "close", label: "Close", onClick: () => presenter.showSheet(undefined) })}</header>
    ${state.sheet === "symbols" ? symbolsView(state, presenter) : ignoreListView(state, presenter)}
  </section>`;
}

function symbolsView({ supply }: SourcesState, presenter: SourcesPresenter): TemplateResult {
  const onFile = ({ target }: Event) => {
    const input = target as HTMLInputElement;
    if (input.files?.[0]) void presenter.addSymbols(input.files[0]);
    input.value = "";
  };
  const choose = ({ target }: Event) => ((target as HTMLElement).nextElementSibling as HTMLElement).click();
  return html`<p class="remark">A portable PDB gives an assembly's frames their files and lines. It must be from the build that runs.</p>
    <button type="button" class="button" @click=${choose}>Choose a PDB…</button><input type="file" accept=".pdb" hidden @change=${onFile} />
    <p class="remark">Or name a PDB, or a folder of them, on the machine where Inspector runs:</p>
    <form @submit=${onSubmit((input) => presenter.addSymbols(input.value.trim().replace(/^"(.*)"$/, "$1")))}>
      ${field("Path", "")}<button class="button">Add</button>
    </form>
    ${supply?.state === "failed" ? errorBar(visible(supply.text)) : html`<p role="status">${visible(supply?.text ?? "")}</p>`}`;
}

function ignoreListView({ ignoreList, ignoreProblem }: SourcesState, presenter: SourcesPresenter): TemplateResult {
  const switchView = ([key, label]: (typeof switches)[number]) =>
    html`<label><input type="checkbox" .checked=${live(ignoreList[key])}
      @change=${() => presenter.changeIgnoreList((list) => ({ ...list, [key]: !ignoreList[key] }))} />${label}</label>`;
  const ruleView = ({ pattern, ignore }: IgnoreRule) =>
    html`<li><span class="remark">${ignore ? "Ignore" : "Show"}</span><code>${visible(pattern)}</code>${iconButton({
      icon: "close",
      label: `Remove the rule for ${visible(pattern)}`,
      onClick: () => presenter.changeIgnoreList((list) => withoutRule(list, pattern)),
    })}</li>`;
  const add = (input: HTMLInputElement, button?: string) => {
    const rule = { pattern: input.value.trim(), ignore: button !== "show" };
    input.value = "";
    if (rule.pattern) void presenter.changeIgnoreList((list) => withRule(list, rule));
  };
  return html`${ignoreProblem ? errorBar(visible(ignoreProblem)) : nothing}
    <p class="remark">Ignored frames fold away in every stack, here and on the command line.</p>
    ${switches.map(switchView)}
    <h3>Rules</h3>
    <p class="remark">An assembly, a namespace, a type, a member or a file; * stands for any text. The last rule that matches wins.</p>
    ${ignoreList.rules.length > 0 ? html`<ul>${ignoreList.rules.map(ruleView)}</ul>` : nothing}
    <form @submit=${onSubmit(add)}>
      ${field("Pattern", "Shop.Retry")}<button class="button">Ignore</button><button class="button" value="show">Show</button>
    </form>`;
}

function field(label: string, placeholder: string): TemplateResult {
  return html`<div class="field"><input type="text" spellcheck="false" maxlength="4096" aria-label=${label} placeholder=${placeholder} /></div>`;
}

function onSubmit(use: (input: HTMLInputElement, button?: string) => void): (event: SubmitEvent) => void {
  return (event) => {
    event.preventDefault();
    const input = (event.target as HTMLElement).querySelector("input");
    if (input) use(input, (event.submitter as HTMLButtonElement | null)?.value);
  };
}
