import { html, render } from "lit";
import { visible } from "../values/text";
import type { MenuItem } from "./menu-item";
import { shortcutLabel } from "./shortcuts";

/** Lists commands, narrowed to those that have every word typed. Enter runs the chosen one. */
export function showPalette(commands: readonly MenuItem[]): void {
  if (document.querySelector(".palette")) return;
  const dialog = document.createElement("dialog");
  dialog.className = "palette";
  dialog.setAttribute("aria-label", "Commands");
  let shown = commands;
  let chosen = 0;

  const run = (command: MenuItem | undefined) => {
    dialog.close();
    dialog.remove();
    command?.run();
  };
  const onInput = (event: Event) => {
    const words = (event.target as HTMLInputElement).value.toLowerCase().split(" ");
    shown = commands.filter(({ label }) => words.every((word) => label.toLowerCase().includes(word)));
    chosen = 0;
    draw();
  };
  const onKey = (event: KeyboardEvent) => {
    const step = { ArrowDown: 1, ArrowUp: shown.length - 1 }[event.key];
    if (step !== undefined) chosen = (chosen + step) % Math.max(shown.length, 1);
    else if (event.key === "Enter") run(shown[chosen]);
    else return;
    event.preventDefault();
    draw();
    dialog.querySelector('[aria-selected="true"]')?.scrollIntoView({ block: "nearest" });
  };
  const option = (command: MenuItem, index: number) =>
    html`<li id="command-${index}" role="option" aria-selected=${index === chosen} @click=${() => run(command)}>
      ${visible(command.label)}<kbd aria-hidden="true">${shortcutLabel(command.shortcut ?? "")}</kbd>
    </li>`;
  const draw = () =>
    render(
      html`<input type="text" role="combobox" aria-label="Command" aria-expanded="true" aria-controls="commands"
          aria-activedescendant=${shown.length > 0 ? `command-${chosen}` : ""} placeholder="Type a command" spellcheck="false" @input=${onInput} @keydown=${onKey} />
        <ul id="commands" role="listbox" aria-label="Commands" tabindex="-1">${shown.map(option)}</ul>`,
      dialog,
    );

  dialog.addEventListener("close", () => dialog.remove());
  dialog.addEventListener("click", (event) => event.target === dialog && dialog.close());
  draw();
  document.documentElement.append(dialog);
  dialog.showModal();
}
