import { BundledFiles } from "./bundled-files";
import { PageApi } from "./page-api";
import { hello, PageFailure } from "./wire";

const addressPart = /^\/extensions\/\w+\//;
const ownOrigin = new URL(location.href).origin;

// In a layer, so that any rule of the page's own wins.
const plainStyles = `@layer inspector {
  :root { --font: system-ui, "Segoe UI", sans-serif; --font-code: ui-monospace, "Cascadia Mono", Menlo, Consolas, "DejaVu Sans Mono", monospace; }
  body { margin: 12px; background: var(--surface); color: var(--text); font: 12px / 1.5 var(--font); }
  button, input, select { min-height: 24px; padding: 0 9px; border: 1px solid var(--border); border-radius: 5px; background: var(--surface); color: inherit; font: inherit; }
  button:enabled:hover { background: var(--hover); cursor: pointer; }
  button:disabled { opacity: 0.45; }
  code, pre { font-family: var(--font-code); }
}`;

const { port1: port, port2: viewerPort } = new MessageChannel();
const page = new PageApi(
  (message) => port.postMessage(message),
  (error) => reportError(error),
);
port.onmessage = ({ data }) => page.receive(data);
const files = new BundledFiles(JSON.parse(document.scripts[0]?.text ?? "[]"));
const path = decodeURIComponent(location.pathname.replace(addressPart, ""));
const api: Inspector.Api = {
  ...page.api,
  url(reference) {
    const url = files.urlOf(reference, path);
    if (!url) throw new PageFailure("notFound", `The extension has no file ${reference}.`);
    return url;
  },
};
Object.defineProperty(window, "inspector", { value: api });

const fault = (text: string) => port.postMessage({ note: "fault", text });
addEventListener("error", ({ message }) => fault(message));
addEventListener("unhandledrejection", ({ reason }) => fault(String(reason)));
addEventListener("securitypolicyviolation", ({ blockedURI, effectiveDirective }) => {
  const inside = blockedURI.replace(ownOrigin, "");
  if (blockedURI === "inline") fault("An inline script was blocked. Put it in a file.");
  else if (!addressPart.test(inside)) fault(`The sandbox blocked ${blockedURI} (${effectiveDirective}).`);
  else
    fault(
      `${inside.replace(addressPart, "")} was not loaded. Either there is no such file, or it needs inspector.url().`,
    );
});

const sheet = new CSSStyleSheet();
sheet.replaceSync(plainStyles);
document.adoptedStyleSheets = [...document.adoptedStyleSheets, sheet];
page.api.onTheme(({ dark, colors }) => {
  const { style } = document.documentElement;
  style.colorScheme = dark ? "dark" : "light";
  for (const [token, color] of Object.entries(colors)) style.setProperty(`--${token}`, color);
});

parent.postMessage(hello, ownOrigin, [viewerPort]);

for (const script of [...document.scripts]) script.remove();
// Written, so that the page is parsed and its scripts run in the order that they would anywhere else.
document.write(files.page(path));
