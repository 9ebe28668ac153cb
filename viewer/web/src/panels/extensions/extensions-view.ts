import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { repeat } from "lit/directives/repeat.js";
import type { ExtensionManifest, ExtensionRight, PageExtension } from "../../protocol/specs.generated";
import { visible } from "../../values/text";
import { errorBar, factList } from "../../widgets/controls";
import type { ExtensionsPresenter, ExtensionsState } from "./extensions-presenter";

const meanings: Readonly<Record<ExtensionRight, string>> = {
  selection: "See which row is selected in Objects",
  evaluate: "Read any of the app's data, with C# under the guard",
  execute: "Run any C# in the app, with all of the app's rights",
  resources: "Read logs, exceptions, events, requests, metrics and spans",
  messages: "Exchange messages with its C# half in the app",
  unknown: "",
};

const readOnlyRemarks: Partial<Record<ExtensionRight, string>> = {
  execute: " (refused: this viewer is read-only)",
  messages: " (it can only listen: this viewer is read-only)",
};

export function extensionsView(state: ExtensionsState, presenter: ExtensionsPresenter): TemplateResult {
  const { found, failure, hasEnded } = state;
  const add = async (event: SubmitEvent) => {
    event.preventDefault();
    const form = event.target as HTMLFormElement;
    if (await presenter.addFolder(String(new FormData(form).get("folder")))) form.reset();
  };
  return html`<section class="extensions" aria-label="Extensions that were found" tabindex="0">
    <p class="remark">
      Extensions add panels, sidebars and themes. They come from the app's assemblies, or from a folder on this machine.
      None runs until you enable it. Its name is its author's claim, so go by where it comes from.
    </p>
    <form @submit=${add}>
      <div class="field">
        <input type="text" name="folder" spellcheck="false" aria-label="Extension's folder" placeholder="A folder with an inspector-extension.json" ?disabled=${hasEnded} />
      </div>
      <button type="submit" class="button" ?disabled=${hasEnded}>Add folder</button>
    </form>
    ${[failure ?? [], found?.problems ?? []].flat().map((text) => errorBar(visible(text)))}
    ${found?.extensions.length === 0 ? html`<p role="status">No extension was found.</p>` : nothing}
    ${repeat(
      found?.extensions ?? [],
      ({ key }) => key,
      (extension) => cardView(extension, state, presenter),
    )}
  </section>`;
}

function cardView(extension: PageExtension, state: ExtensionsState, presenter: ExtensionsPresenter): TemplateResult {
  const { manifest, assembly, folder, problem, notice, enabled = false } = extension;
  const name = visible(manifest?.name ?? folder.split(/[\\/]/).at(-1) ?? "");
  const origin = html`${assembly === undefined ? "The folder" : "The app's assembly"} <code>${visible(assembly ?? folder)}</code>`;
  return html`<article class="extension" aria-label=${name}>
    <header>
      <h2>${name}</h2>
      ${assembly === undefined ? html`<button type="button" class="button" ?disabled=${state.hasEnded} @click=${() => presenter.removeFolder(extension)}>Remove</button>` : nothing}
      <label>
        <input
          type="checkbox"
          role="switch"
          .checked=${live(enabled)}
          ?disabled=${!manifest || state.hasEnded}
          @change=${() => presenter.setEnabled(extension, !enabled)}
        />
        Enabled
      </label>
    </header>
    ${manifest?.description ? html`<p>${visible(manifest.description)}</p>` : nothing}
    ${problem ? errorBar(visible(problem)) : nothing}
    ${notice ? html`<div class="bar bar-warning" role="status"><span>${visible(notice)}</span></div>` : nothing}
    ${factList([["From", origin], ...(manifest ? factsOf(extension, manifest, state, presenter) : [])])}
  </article>`;
}

function factsOf(
  extension: PageExtension,
  { id, permissions, panels, sidebars, themes }: ExtensionManifest,
  state: ExtensionsState,
  presenter: ExtensionsPresenter,
): [string, unknown][] {
  const permissionView = (permission: ExtensionRight) =>
    html`<li class="permission-${permission}"><code>${permission}</code> ${meanings[permission]}${state.readOnly ? readOnlyRemarks[permission] : nothing}</li>`;
  const themeButtons = themes.map((theme) => {
    const isUsed = state.theme?.key === extension.key && state.theme.name === theme.name;
    return html`<button
      type="button"
      class="button"
      aria-pressed=${isUsed}
      ?disabled=${!extension.address && !isUsed}
      @click=${() => presenter.useTheme(extension, isUsed ? undefined : theme)}
    >${visible(theme.name)}</button> `;
  });
  const facts: [string, unknown][] = [
    ["Id", html`<code>${id}</code>`],
    ["Permissions", permissions.length > 0 ? html`<ul>${permissions.map(permissionView)}</ul>` : "None"],
    ["Panels", visible(panels.map(({ title }) => title).join(", "))],
    ["Sidebars", visible(sidebars.map(({ title }) => title).join(", "))],
    ["Themes", themes.length > 0 && themeButtons],
  ];
  return facts.filter(([, shown]) => shown);
}
