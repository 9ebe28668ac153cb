import type { MenuItem } from "./menu-item";

const isApple = () => /Mac|iPhone|iPad/.test(navigator.userAgent);

/** Shortcuts are written as "Mod+Shift+F", where Mod is Ctrl, or Command on a Mac. */
export function matchesShortcut(event: KeyboardEvent, shortcut: string): boolean {
  const parts = shortcut.split("+");
  const key = parts.at(-1) ?? "";
  // With Option, and in layouts without Latin letters, the key gives another character; its place is what is left.
  const pressed = event.key.length > 1 || /^[ -~]$/.test(event.key) ? event.key : event.code.replace("Key", "");
  return (
    pressed.toLowerCase() === key.toLowerCase() &&
    (event.ctrlKey || event.metaKey) === parts.includes("Mod") &&
    event.altKey === parts.includes("Alt") &&
    event.shiftKey === parts.includes("Shift")
  );
}

export function shortcutLabel(shortcut: string): string {
  if (!isApple()) return shortcut.replace("Mod", "Ctrl");
  return shortcut.replace("Mod+", "⌘").replace("Alt+", "⌥").replace("Shift+", "⇧");
}

/** Runs the action that has this key, unless the key has been used already. Returns whether one ran. */
export function runShortcut(event: KeyboardEvent, actions: readonly Pick<MenuItem, "shortcut" | "run">[]): boolean {
  const action = actions.find(({ shortcut }) => shortcut && matchesShortcut(event, shortcut));
  if (!action || event.defaultPrevented) return false;
  event.preventDefault();
  action.run();
  return true;
}
