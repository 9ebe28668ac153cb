import { html, nothing, render } from "lit";
import type { SourceEntry } from "../../protocol/specs.generated";
import { visible } from "../../values/text";
import type { QuickOpen, QuickOpenState, QuickOpenView } from "./quick-open";

export function quickOpenView(): QuickOpenView {
  let dialog: HTMLDialogElement | undefined;
  return (state, presenter) => {
    if (!state.isOpen) {
      const shown = dialog;
      dialog = undefined;
      shown?.close();
      shown?.remove();
      return;
    }

    dialog ??= createDialog((closed) => closed === dialog && presenter.close());
    render(contentView(state, presenter), dialog);
    if (!dialog.open) dialog.showModal();
    dialog.querySelector('[aria-selected="true"]')?.scrollIntoView({ block: "nearest" });
  };
}

function createDialog(onClose: (dialog: HTMLDialogElement) => void): HTMLDialogElement {
  const dialog = document.createElement("dialog");
  dialog.className = "palette quick-open";
  dialog.setAttribute("aria-label", "Open a file or a type");
  dialog.addEventListener("cancel", () => onClose(dialog));
  dialog.addEventListener("click", (event) => event.target === dialog && onClose(dialog));
  return document.documentElement.appendChild(dialog);
}

function contentView({ found, chosen, failure }: QuickOpenState, presenter: QuickOpen): unknown {
  const onKey = (event: KeyboardEvent) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) presenter.move(step);
    else if (event.key === "Enter" && !event.isComposing) void presenter.accept();
    else return;
    event.preventDefault();
  };
  const option = (entry: SourceEntry, index: number) =>
    html`<li id="found-${index}" role="option" aria-selected=${index === chosen} @click=${() => presenter.accept(entry)}>
      <span>${visible(entry.name)} <span class="remark">${visible(entry.folder)}</span></span>
      <span class="remark">${visible(entry.assembly)}${entry.origin === "decompiled" || entry.origin === "changed" ? `, ${entry.origin}` : ""}</span>
    </li>`;
  const remark = failure ?? (found ? "No file or type has such a name." : "Reading…");
  return html`<input type="text" role="combobox" aria-label="File or type" aria-expanded="true" aria-controls="found"
      aria-activedescendant=${found?.length ? `found-${chosen}` : nothing} placeholder="A file or a type, and :line if you like" spellcheck="false"
      @input=${(event: Event) => presenter.type((event.target as HTMLInputElement).value)} @keydown=${onKey} />
    <ul id="found" role="listbox" aria-label="Files and types" tabindex="-1" ?hidden=${!found?.length}>${found?.map(option)}</ul>
    ${found?.length ? nothing : html`<p class="remark" role="status">${visible(remark)}</p>`}`;
}
