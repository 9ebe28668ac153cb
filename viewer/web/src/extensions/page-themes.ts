import type { ExtensionTheme } from "../protocol/specs.generated";

/** The colours of theme.css. A test holds the two together. */
const colorTokens = `surface surface-raised hover selected selected-idle border border-strong shadow
  text text-soft accent accent-surface live error error-surface warning warning-surface share-bar flash
  code-name code-type code-keyword code-number code-string code-scalar
  chart-1 chart-2 chart-3 chart-4 chart-5 chart-6`.split(/\s+/);

export function applyColors(theme: ExtensionTheme | undefined): void {
  const { style } = document.documentElement;
  for (const token of colorTokens) {
    const value = theme?.colors.find((color) => color.token === token)?.value ?? "";
    style.setProperty(`--${token}`, CSS.supports("color", value) && !/var\(|url\(/i.test(value) ? value : null);
  }
}

/** Tells the theme now and at each change. Returns what ends that. */
export function followTheme(listener: (theme: Inspector.Theme) => void): () => void {
  const system = matchMedia("(prefers-color-scheme: dark)");
  const tell = () => {
    const { theme = "system" } = document.documentElement.dataset;
    listener({ dark: theme === "system" ? system.matches : theme === "dark", colors: resolvedColors() });
  };
  const changes = new MutationObserver(tell);
  changes.observe(document.documentElement, { attributeFilter: ["data-theme"] });
  system.addEventListener("change", tell);
  tell();
  return () => {
    changes.disconnect();
    system.removeEventListener("change", tell);
  };
}

// A token's own value is a pair, for light and dark. Only an element has one colour.
function resolvedColors(): Record<string, string> {
  const probe = document.head.appendChild(document.createElement("meta"));
  const colors = colorTokens.map((token) => {
    probe.style.color = `var(--${token})`;
    return [token, getComputedStyle(probe).color];
  });
  probe.remove();
  return Object.fromEntries(colors);
}
