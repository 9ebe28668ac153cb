import { html, nothing, type TemplateResult } from "lit";
import { repeat } from "lit/directives/repeat.js";
import type { RuleEntry } from "../../../recording/rule-book";
import { counted, visible } from "../../../values/text";
import { button, checkbox, errorBar, iconButton } from "../../../widgets/controls";
import { icon } from "../../../widgets/icons";
import { effectsOf } from "./rule-draft";
import { ruleForm } from "./rule-form";
import type { RulesPresenter } from "./rules-presenter";

const help = "A rule answers, delays or fails the app's outgoing requests, or changes their headers.";

/** For the panel's toolbar. */
export function ruleButtons(rules: RulesPresenter): TemplateResult {
  const { obstacle, capturesBodies, isOpen, book } = rules;
  return html`<button type="button" class="button" aria-expanded=${isOpen} @click=${() => rules.setOpen(!isOpen)}>
      Rules${book.entries.length > 0 ? ` (${book.entries.length})` : ""}
    </button>
    ${checkbox("Bodies", capturesBodies, (isOn) => rules.setCapturesBodies(isOn), {
      title: obstacle ?? "Keep the start of each outgoing request's body, and of its response's",
      disabled: !!obstacle && !capturesBodies,
    })}`;
}

/** Below the toolbar: the sign that rules are on, and the editor. */
export function rulesView(rules: RulesPresenter): TemplateResult {
  const { book, problems, isOpen } = rules;
  const sign = () => html`<div class="bar bar-warning rules-sign" role="status">
    ${icon("warning")}
    <span><strong>${counted(book.onCount, "rule is", "rules are")} on.</strong> The app's outgoing requests that match are changed.</span>
    ${button("Turn off", () => rules.setPaused(true))}
  </div>`;
  return html`${book.onCount > 0 ? sign() : nothing}${problems.map((problem) => errorBar(visible(problem)))}
    ${isOpen ? editorView(rules) : nothing}`;
}

function editorView(rules: RulesPresenter): TemplateResult {
  const { book, editing, failure, obstacle } = rules;
  const { entries, isPaused } = book;
  const remark = isPaused
    ? "All rules are off."
    : entries.length > 1
      ? "All that match apply, from the top, until one answers or fails."
      : help;
  return html`<section class="rules" aria-label="Network rules">
    <div class="rules-actions">
      ${button("Add a rule", () => rules.edit(), { disabled: !!obstacle })} ${button("Import…", () => rules.importFile(), { disabled: !!obstacle })}
      ${button("Export", () => rules.exportFile(), { disabled: entries.length === 0 })}
      ${isPaused ? button("Turn on", () => rules.setPaused(false)) : nothing}
      <span class="remark">${obstacle ?? remark}</span>
    </div>
    ${repeat(
      entries,
      ({ key }) => key,
      (entry, index) => entryView(entry, index, rules),
    )}
    ${editing ? ruleForm(editing.draft, rules) : nothing} ${failure ? errorBar(visible(failure)) : nothing}
  </section>`;
}

function entryView({ key, rule }: RuleEntry, index: number, rules: RulesPresenter): TemplateResult {
  const isOn = !rule.disabled && !rules.book.isPaused;
  const name = `rule ${index + 1}`;
  return html`<div class="rule ${isOn ? "" : "rule-off"} ${rules.editing?.key === key ? "rule-edited" : ""}">
    <input type="checkbox" aria-label="Enable ${name}" .checked=${!rule.disabled}
      @change=${(event: Event) => rules.setEnabled(key, (event.target as HTMLInputElement).checked)} />
    <button type="button" class="rule-text" title="Edit" @click=${() => rules.edit(rule, key)}>
      <span class="rule-match">${visible(`${rule.method ?? ""} ${rule.url}`.trim())}</span> ${visible(effectsOf(rule))}
    </button>
    <span class="remark">${isOn ? counted(rules.counts.get(key) ?? 0, "request") : "off"}</span>
    ${iconButton({ icon: "up", label: `Move ${name} up`, disabled: index === 0, onClick: () => rules.moveUp(key) })}
    ${iconButton({ icon: "close", label: `Delete ${name}`, onClick: () => rules.remove(key) })}
  </div>`;
}
