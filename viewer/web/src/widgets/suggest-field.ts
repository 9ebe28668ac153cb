import { html, LitElement, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { visible } from "../values/text";

export interface Suggestion {
  readonly label: string;
  /** All that the field holds once it is taken. */
  readonly text: string;
  readonly detail?: string;
}

export interface FieldDelegate {
  readonly label: string;
  readonly placeholder: string;
  suggest?(text: string): readonly Suggestion[] | Promise<readonly Suggestion[]>;
  changed?(text: string): void;
  /** Enter, or a suggestion that is taken. The field is emptied then. */
  submit?(text: string): void;
}

let lastId = 0;

/** A text field with a list of suggestions, by the ARIA combobox pattern. */
export class SuggestField extends LitElement {
  static override properties = { value: { attribute: false }, delegate: { attribute: false } };

  declare value: string | undefined;
  declare delegate: FieldDelegate;

  readonly #id = `suggestions-${++lastId}`;
  #suggestions: readonly Suggestion[] = [];
  #chosen = -1;
  #asking: object | undefined;

  override focus(): void {
    this.querySelector("input")?.select();
    this.querySelector("input")?.focus();
  }

  clear(): void {
    this.#close();
    this.#set("");
  }

  protected override createRenderRoot(): HTMLElement {
    return this;
  }

  protected override render(): unknown {
    const { label, placeholder } = this.delegate;
    const isOpen = this.#suggestions.length > 0;
    const option = (suggestion: Suggestion, index: number) =>
      html`<li id="${this.#id}-${index}" role="option" aria-selected=${index === this.#chosen} @click=${() => this.#take(suggestion.text)}>
        <span>${visible(suggestion.label)}</span>${suggestion.detail ? html`<span class="remark">${suggestion.detail}</span>` : nothing}
      </li>`;
    return html`<div class="field">
        <input type="text" role="combobox" spellcheck="false" autocomplete="off" aria-autocomplete="list"
          aria-label=${label} placeholder=${placeholder} aria-expanded=${isOpen} aria-controls=${this.#id}
          aria-activedescendant=${this.#chosen < 0 ? nothing : `${this.#id}-${this.#chosen}`}
          .value=${live(this.value ?? "")}
          @input=${(event: Event) => this.#type((event.target as HTMLInputElement).value)}
          @click=${() => this.#ask()} @blur=${() => this.#close()} @keydown=${(event: KeyboardEvent) => this.#onKey(event)} />
      </div>
      <ul id=${this.#id} role="listbox" aria-label="Suggestions" tabindex="-1" ?hidden=${!isOpen} @mousedown=${(event: Event) => event.preventDefault()}>
        ${this.#suggestions.map(option)}
      </ul>`;
  }

  #onKey(event: KeyboardEvent): void {
    const count = this.#suggestions.length;
    const chosen = this.#suggestions[this.#chosen];
    if (event.key === "ArrowDown" && count === 0) void this.#ask();
    else if (event.key === "ArrowDown") this.#choose((this.#chosen + 1) % count);
    else if (event.key === "ArrowUp" && count > 0) this.#choose((this.#chosen < 1 ? count : this.#chosen) - 1);
    else if ((event.key === "Enter" || event.key === "Tab") && chosen) this.#take(chosen.text);
    else if (event.key === "Enter" && this.delegate.submit) this.#take(this.value ?? "");
    else if (event.key === "Enter" || (event.key === "Escape" && count > 0)) this.#close();
    else if (event.key === "Escape") this.#set("");
    else return;
    event.preventDefault();
  }

  #choose(index: number): void {
    this.#chosen = index;
    this.requestUpdate();
    this.querySelectorAll("li")[index]?.scrollIntoView({ block: "nearest" });
  }

  #take(text: string): void {
    this.#close();
    this.#set(this.delegate.submit ? "" : text);
    if (text.trim() !== "") this.delegate.submit?.(text.trim());
    if (text.endsWith(":")) void this.#ask();
  }

  #type(text: string): void {
    this.#set(text);
    this.#chosen = -1;
    if (text.endsWith(" ") || text === "") this.#close();
    else void this.#ask();
  }

  #set(text: string): void {
    this.value = text;
    this.delegate.changed?.(text);
  }

  async #ask(): Promise<void> {
    const asking = {};
    this.#asking = asking;
    const suggestions = (await this.delegate.suggest?.(this.value ?? "")) ?? [];
    if (this.#asking === asking) this.#show(suggestions);
  }

  #close(): void {
    this.#asking = undefined;
    this.#show([]);
  }

  #show(suggestions: readonly Suggestion[]): void {
    this.#suggestions = suggestions;
    this.#chosen = -1;
    this.requestUpdate();
  }
}

customElements.define("suggest-field", SuggestField);

/** A toolbar's main field. */
export function filterField(text: string, delegate: FieldDelegate): TemplateResult {
  return html`<suggest-field class="list-filter" .value=${live(text)} .delegate=${delegate}></suggest-field>`;
}
