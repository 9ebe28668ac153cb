import { html, nothing, type TemplateResult } from "lit";
import type { Probe } from "../protocol/specs.generated";
import type { FieldDelegate, SuggestField } from "../widgets/suggest-field";
import "../widgets/suggest-field";

export interface ProbeForm {
  readonly label: string;
  /** What the fields start with. They keep what is typed by themselves. */
  readonly probe: Probe;
  readonly action: string;
  readonly canPause?: boolean;
  suggest?(text: string): Promise<readonly string[]>;
  /** Whether it was taken. A form that stays open is emptied then. */
  submit(probe: Probe): Promise<boolean>;
  cancel?(): void;
}

/** The fields of a watch, or those of a line's probe. */
export function probeForm(form: ProbeForm): TemplateResult {
  const { probe } = form;
  const isWatch = probe.kind === "watch";
  const onSubmit = async (event: Event) => {
    event.preventDefault();
    const element = event.currentTarget as HTMLFormElement;
    const method = element.querySelector<SuggestField>("suggest-field");
    const typed = read(probe, new FormData(element), method?.value);
    if (isWatch && !typed.method) return method?.focus();
    if (!(await form.submit(typed))) return;
    if (form.cancel) return;
    element.reset();
    method?.clear();
  };
  // Enter takes a chosen suggestion, and otherwise sends the form.
  const onEnter = {
    capture: true,
    handleEvent({ key, target }: KeyboardEvent) {
      const input = target as HTMLInputElement;
      if (key === "Enter" && !input.hasAttribute("aria-activedescendant")) input.form?.requestSubmit();
    },
  };
  const onEscape = {
    capture: true,
    handleEvent(event: KeyboardEvent) {
      if (event.key !== "Escape" || !form.cancel || (event.target as Element).ariaExpanded === "true") return;
      event.stopPropagation();
      form.cancel();
    },
  };
  const methods: FieldDelegate = {
    label: "Method",
    placeholder: "Method, as in Checkout.PlaceAsync or Shop.*.Get*",
    suggest: async (text) => ((await form.suggest?.(text)) ?? []).map((label) => ({ label, text: label })),
  };
  const field = (name: "when" | "message", label: string, placeholder: string) =>
    html`<div class="field probe-${name}"><input type="text" name=${name} aria-label=${label} placeholder=${placeholder}
      spellcheck="false" autocomplete="off" value=${probe[name] ?? ""} /></div>`;
  const lineFields = () => html`<select name="kind" aria-label="Kind">
      <option value="log">Log</option>
      <option value="pause" ?selected=${probe.kind === "pause"} ?disabled=${!form.canPause}>Pause</option>
    </select>
    ${field("message", "Message", "Message with {expressions}, or none for the locals")}`;
  return html`<form class="probe-form" aria-label=${form.label} @submit=${onSubmit} @keydown=${onEscape}>
    ${isWatch ? html`<suggest-field .value=${probe.method} .delegate=${methods} @keydown=${onEnter}></suggest-field>` : lineFields()}
    ${field("when", "Condition", `Condition, as in order.Total > 100${isWatch ? " or duration > 50" : ""}`)}
    <label><input type="checkbox" name="stack" ?checked=${probe.stack} />With stack</label>
    <button type="submit" class="button">${form.action}</button>
    ${form.cancel ? html`<button type="button" class="button" @click=${form.cancel}>Cancel</button>` : nothing}
  </form>`;
}

/** Puts the caret in the first text field of the form within. */
export async function focusForm(within: Element | null): Promise<void> {
  await within?.querySelector<SuggestField>(".probe-form suggest-field")?.updateComplete;
  within?.querySelector<HTMLElement>(".probe-form input[type=text]")?.focus();
}

function read({ kind, file, line }: Probe, fields: FormData, method: string | undefined): Probe {
  const text = (name: string) => `${fields.get(name) ?? ""}`.trim() || undefined;
  const common = { when: text("when"), stack: fields.has("stack") || undefined };
  if (kind === "watch") return { kind, method: method?.trim(), ...common };
  return { kind: text("kind") === "pause" ? "pause" : "log", file, line, message: text("message"), ...common };
}
