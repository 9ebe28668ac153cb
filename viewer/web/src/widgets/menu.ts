import { html, nothing, render } from "lit";
import type { MenuItem } from "./menu-item";
import { shortcutLabel } from "./shortcuts";

const margin = 4;

export interface Point {
  readonly x: number;
  readonly y: number;
}

/** Where the menu of a button that was clicked opens. */
export function below({ currentTarget }: Event): Point {
  const { left, bottom } = (currentTarget as HTMLElement).getBoundingClientRect();
  return { x: left, y: bottom };
}

/** Opens a context menu. It closes when it loses the focus, and otherwise gives the focus back. */
export function showMenu(label: string, items: readonly MenuItem[], at: Point): void {
  if (items.length === 0) return;
  const opener = document.activeElement as HTMLElement | null;
  const menu = document.createElement("div");
  menu.className = "menu";
  menu.setAttribute("role", "menu");
  menu.setAttribute("aria-label", label);

  const open = new AbortController();
  const close = (refocus: boolean) => {
    open.abort();
    if (refocus) opener?.focus({ preventScroll: true });
    menu.remove();
  };
  const itemView = (item: MenuItem) => html`<button
    type="button"
    role=${item.checked === undefined ? "menuitem" : "menuitemradio"}
    aria-checked=${item.checked ?? nothing}
    tabindex="-1"
    @pointermove=${(event: Event) => (event.currentTarget as HTMLElement).focus()}
    @click=${() => {
      close(true);
      item.run();
    }}
  >
    ${item.label}<kbd aria-hidden="true">${item.checked ? "✓" : shortcutLabel(item.shortcut ?? "")}</kbd>
  </button>`;
  render(items.map(itemView), menu);
  (document.querySelector("main") ?? document.body).append(menu);
  menu.style.left = `${Math.max(margin, Math.min(at.x, innerWidth - menu.offsetWidth - margin))}px`;
  menu.style.top = `${Math.max(margin, Math.min(at.y, innerHeight - menu.offsetHeight - margin))}px`;

  const buttons = [...menu.querySelectorAll("button")];
  const onKey = (event: KeyboardEvent) => {
    event.stopPropagation();
    const index = buttons.indexOf(document.activeElement as HTMLButtonElement);
    const next = { ArrowDown: index + 1, ArrowUp: index - 1, Home: 0, End: -1 }[event.key];
    if (next !== undefined) buttons.at(next % buttons.length)?.focus();
    else if (event.key === "Escape" || event.key === "Tab") close(true);
    else return;
    event.preventDefault();
  };
  const onFocusOut = (event: FocusEvent) => {
    if (!menu.contains(event.relatedTarget as Node | null)) close(false);
  };
  menu.addEventListener("keydown", onKey);
  menu.addEventListener("focusout", onFocusOut, { signal: open.signal });
  menu.addEventListener("mousedown", (event) => event.preventDefault());
  menu.addEventListener("contextmenu", (event) => event.preventDefault());
  buttons[0]?.focus();
}
