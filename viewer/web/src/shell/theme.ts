import type { PreferenceFormat } from "../commands/preference";

const themes = ["system", "light", "dark"] as const;

export type Theme = (typeof themes)[number];

export const themeFormat: PreferenceFormat<{ readonly version: number; readonly theme: Theme }> = {
  name: "theme",
  initial: { version: 1, theme: "system" },
  isValid: ({ theme }) => themes.some((known) => known === theme),
};

export function themeAfter(theme: Theme): Theme {
  return themes[themes.indexOf(theme) + 1] ?? "system";
}
