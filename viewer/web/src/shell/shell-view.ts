import { html, nothing, render, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { repeat } from "lit/directives/repeat.js";
import { applyColors } from "../extensions/page-themes";
import { pickerView } from "../picker/picker-view";
import { armedBadge, heldBanner } from "../probes/probe-alerts";
import type { TargetInfo } from "../protocol/specs.generated";
import type { ToolboxState } from "../toolbox/toolbox";
import { nameOf, tabsView, toolboxView } from "../toolbox/toolbox-view";
import { visible } from "../values/text";
import { busy, button, errorBar, iconButton } from "../widgets/controls";
import { showPalette } from "../widgets/palette";
import { matchesShortcut, shortcutLabel } from "../widgets/shortcuts";
import { formatLaunch } from "./launch";
import { refusalView } from "./refusal-view";
import { rulesBadge } from "./rules-badge";
import { drawerShortcut, paletteCommands, paletteShortcut, quickOpenShortcut, resumeShortcut } from "./shell-commands";
import type { Screen, ShellPresenter, ShellState } from "./shell-presenter";
import { themeAfter } from "./theme";

const brand = html`<h1 class="brand"><img src="icon.svg" alt="" /><span>Inspector</span></h1>`;

/** A page with one message, for the time before there is a connection. */
export function showMessage(message: unknown): void {
  render(html`<header class="top-bar">${brand}</header><main>${message}</main>`, document.body);
}

export function shellView(): (state: ShellState, presenter: ShellPresenter) => void {
  let shown: Screen | undefined;
  let hadConsole = false;
  let coloredBy: ShellState["extensionTheme"];
  return (state, presenter) => {
    const { current, screen } = state;
    document.onkeydown = (event) => {
      if (matchesShortcut(event, paletteShortcut) || event.key === "F1")
        void paletteCommands(state, presenter).then(showPalette);
      else if (matchesShortcut(event, drawerShortcut)) presenter.toggleDrawer();
      else if (matchesShortcut(event, quickOpenShortcut)) presenter.quickOpen();
      else if (matchesShortcut(event, resumeShortcut) && state.holds.length > 0) void presenter.resume(state.holds);
      else return;
      event.preventDefault();
    };
    const { extensionTheme } = state;
    const theme = extensionTheme ? (extensionTheme.dark ? "dark" : "light") : state.theme;
    if (document.documentElement.dataset.theme !== theme || extensionTheme !== coloredBy) {
      applyColors(extensionTheme);
      // Charts and frames take new colours when this is set, even to the same word.
      document.documentElement.dataset.theme = theme;
      coloredBy = extensionTheme;
    }
    const title = [state.holds.length > 0 && "Thread held", current && nameOf(current), "Inspector"]
      .filter(Boolean)
      .join(" – ");
    if (document.title !== title) document.title = title;
    const fragment = formatLaunch(state.launch);
    if (location.hash !== fragment) history.replaceState(history.state, "", fragment);

    render(html`${topBar(state, presenter)}${mainView(state, presenter)}`, document.body);
    if (screen === "picker" && shown !== screen) document.querySelector<HTMLElement>(".picker input")?.focus();
    shown = screen;

    const hasConsole =
      current?.drawer !== undefined && (current.drawer.isOpen || current.activeTab === current.drawer.id);
    if (hasConsole && !hadConsole) current.tabs.find(({ id }) => id === current.drawer?.id)?.element?.focus();
    hadConsole = hasConsole;
  };
}

function topBar(state: ShellState, presenter: ShellPresenter): TemplateResult {
  const { current, theme, extensionTheme } = state;
  const targetButtons = ({ ending, target }: ToolboxState) => [
    iconButton({
      icon: "plus",
      label: "Attach to another process",
      disabled: state.isHostClosed,
      onClick: () => presenter.showPicker(),
    }),
    iconButton({
      icon: ending || target.dump !== undefined ? "close" : "unplug",
      label:
        ending === "file" || target.dump !== undefined
          ? "Close this file"
          : ending
            ? "Close this process's panels"
            : "Disconnect from this process",
      onClick: () => presenter.closeTarget(),
    }),
  ];
  return html`<header class="top-bar">
    ${brand} ${current ? tabsView(current, (id) => presenter.selectTab(id)) : nothing}
    <div class="top-bar-end">
      ${armedBadge(state.probes, () => presenter.showProcessTab("probes"))}
      ${current ? accessBadge(current.target) : nothing}
      ${rulesBadge(state.rules, () => presenter.showProcessTab("network"))}
      ${current ? html`<span class="runtime remark">${visible(current.target.runtime)}</span>` : nothing}
      ${state.toolboxes.length > 0 ? targetSwitcher(state, presenter) : nothing}
      ${current ? targetButtons(current) : nothing}
      ${current?.drawer ? iconButton({ icon: "drawer", label: `Console drawer (${shortcutLabel(drawerShortcut)})`, pressed: current.drawer.isOpen, disabled: current.activeTab === current.drawer.id, onClick: () => presenter.toggleDrawer() }) : nothing}
      ${iconButton({ icon: "command", label: `Commands (${shortcutLabel(paletteShortcut)})`, onClick: () => paletteCommands(state, presenter).then(showPalette) })}
      ${iconButton({
        icon: extensionTheme ? "brush" : theme,
        label: `Theme: ${visible(extensionTheme?.name ?? theme)}. Switch to ${extensionTheme ? theme : themeAfter(theme)}`,
        onClick: () => presenter.nextTheme(),
      })}
    </div>
  </header>`;
}

function accessBadge({ dump, name, pid, readOnly }: TargetInfo): unknown {
  if (dump === undefined) return readOnly ? html`<span class="badge">Read-only</span>` : nothing;
  return html`<span class="badge" title=${visible(`A dump of ${name} (${pid}), in ${dump}`)}>Dump</span>`;
}

function targetSwitcher({ toolboxes, current }: ShellState, presenter: ShellPresenter): TemplateResult {
  const option = (toolbox: ToolboxState) =>
    html`<option value=${toolbox.target.actor} .selected=${live(toolbox.target === current?.target)}>
      ${nameOf(toolbox)}${toolbox.ending && toolbox.ending !== "file" ? ", ended" : ""}
    </option>`;
  return html`<select
    aria-label="Process"
    @change=${(event: Event) => presenter.showTarget((event.target as HTMLSelectElement).value)}
  >
    ${current ? nothing : html`<option disabled .selected=${live(true)}>Back to…</option>`}
    ${repeat(toolboxes, ({ target }) => target.actor, option)}
  </select>`;
}

function mainView(state: ShellState, presenter: ShellPresenter): TemplateResult {
  const choose = button("Choose a process", () => presenter.showPicker());
  const endingActions = ({ ending, target }: ToolboxState) =>
    state.isHostClosed
      ? nothing
      : [
          ending === "exited" || target.dump !== undefined
            ? nothing
            : button("Attach again", () => presenter.attach(target.pid)),
          choose,
        ];
  const attached = state.toolboxes
    .filter(({ ending, target }) => !ending && target.dump === undefined)
    .map(({ target }) => target.pid);
  const screens: Record<Screen, () => unknown> = {
    launching: () => busy("Waiting for the program to start…", html`<p>Its output is in the terminal.</p>${choose}`),
    attaching: () => busy(`Attaching to process ${state.launch.pid}…`),
    picker: () =>
      pickerView(
        state.picker,
        presenter.picker,
        attached,
        button("Open an exported list…", () => presenter.openFile()),
      ),
    hostClosed: () => refusalView("hostClosed"),
    toolbox: () => nothing,
  };

  return html`<main>
    ${heldBanner(state.holds, presenter)}
    ${state.failure ? errorBar(visible(state.failure)) : nothing} ${screens[state.screen]()}
    ${repeat(
      state.toolboxes,
      ({ target }) => target.actor,
      (toolbox) => toolboxView(toolbox, toolbox.target === state.current?.target, endingActions(toolbox)),
    )}
  </main>`;
}
