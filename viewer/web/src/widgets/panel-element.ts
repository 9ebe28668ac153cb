import { runShortcut } from "./shortcuts";

/** The element of a panel that has a filter, which Ctrl+F goes to. F8 pauses, where there is something to pause. */
export function panelElement(name: string, togglePause?: () => void): HTMLElement {
  const element = Object.assign(document.createElement("div"), { className: `list-panel ${name}`, tabIndex: -1 });
  const keys = [
    { shortcut: "Mod+F", run: () => element.querySelector<HTMLElement>(".list-filter")?.focus() },
    ...(togglePause ? [{ shortcut: "F8", run: togglePause }] : []),
  ];
  element.addEventListener("keydown", (event) => runShortcut(event, keys));
  return element;
}
