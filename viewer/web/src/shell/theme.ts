import type { KeyValueStore } from "../platform/platform";

const storageKey = "inspector.theme";
const themes = ["system", "light", "dark"] as const;

export type Theme = (typeof themes)[number];

export function themeAfter(theme: Theme): Theme {
  return themes[themes.indexOf(theme) + 1] ?? "system";
}

export function loadTheme(storage: KeyValueStore): Theme {
  try {
    const stored = storage.getItem(storageKey);
    return themes.find((theme) => theme === stored) ?? "system";
  } catch {
    return "system";
  }
}

export function saveTheme(storage: KeyValueStore, theme: Theme): void {
  try {
    storage.setItem(storageKey, theme);
  } catch {
    // Without storage, the choice lasts as long as the page.
  }
}
