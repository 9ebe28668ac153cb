import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { ref } from "lit/directives/ref.js";
import type { RuleDraft, RuleOutcome } from "./rule-draft";
import type { RulesPresenter } from "./rules-presenter";

const outcomes: Readonly<Record<RuleOutcome, string>> = {
  answer: "Answer without sending",
  fail: "Fail the connection",
  send: "Send it",
};
const headersHint = "Name: value\n-NameToRemove";

function focusUrl(form: Element | undefined): void {
  queueMicrotask(() => form?.querySelector<HTMLElement>(".rule-url input")?.focus());
}

export function ruleForm(draft: RuleDraft, rules: RulesPresenter): TemplateResult {
  const typed = (name: keyof RuleDraft) => (event: Event) =>
    rules.type({ [name]: (event.target as HTMLInputElement).value });
  const line = (name: keyof RuleDraft, label: string, hint = "") => html`<label class="rule-${name}">
    ${label}<input .value=${live(draft[name])} placeholder=${hint} spellcheck="false" @input=${typed(name)} />
  </label>`;
  const area = (name: keyof RuleDraft, label: string, hint: string) => html`<label>
    ${label}<textarea rows="3" .value=${live(draft[name])} placeholder=${hint} spellcheck="false" @input=${typed(name)}></textarea>
  </label>`;
  const submit = (event: SubmitEvent) => {
    event.preventDefault();
    void rules.save();
  };
  const onKey = (event: KeyboardEvent) => {
    if (event.key === "Escape") rules.cancel();
  };
  const answers = draft.outcome === "answer";
  return html`<form class="rule-form" aria-label="Rule" ${ref(focusUrl)} @submit=${submit} @keydown=${onKey}>
    <div>
      ${line("method", "Method", "Any")} ${line("url", "URL pattern", "As in */orders/* or https://api.example.com/*")}
      ${line("delay", "Delay in ms", "None")}
      <label class="rule-outcome">
        Then<select @change=${typed("outcome")}>
          ${Object.entries(outcomes).map(([value, label]) => html`<option value=${value} .selected=${live(value === draft.outcome)}>${label}</option>`)}
        </select>
      </label>
      ${answers ? line("status", "Status") : nothing}
    </div>
    <div>
      ${area("requestHeaders", "Request headers", headersHint)}
      ${draft.outcome === "fail" ? nothing : area("responseHeaders", "Response headers", headersHint)}
      ${answers ? area("body", "Response body", "Empty") : nothing}
    </div>
    <div>
      <button class="button">Save</button>
      <button type="button" class="button" @click=${() => rules.cancel()}>Cancel</button>
    </div>
  </form>`;
}
