import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { iconButton } from "../../widgets/controls";
import { livenessView } from "../../widgets/liveness";
import { below, showMenu } from "../../widgets/menu";
import { shortcutLabel } from "../../widgets/shortcuts";
import type { FindMode } from "./finder";
import type { FormatterChoice } from "./formatter-setting";
import type { ObjectsPresenter, ObjectsState } from "./objects-presenter";

interface FindOption {
  readonly mode: FindMode;
  readonly label: string;
  readonly purpose: string;
  readonly hint: string;
  readonly shortcut: string;
}

export const findModes: readonly FindOption[] = [
  { mode: "filter", label: "Filter", purpose: "Filter open rows", hint: " by name or value", shortcut: "Mod+F" },
  {
    mode: "search",
    label: "Search",
    purpose: "Search all roots",
    hint: ": services, types and static members",
    shortcut: "Mod+Shift+F",
  },
  { mode: "path", label: "Path", purpose: "Go to a path", hint: ", such as Shop.Orders[0].Lines", shortcut: "Mod+G" },
];

export function focusFind(panel: HTMLElement, state: ObjectsState, presenter: ObjectsPresenter, mode: FindMode): void {
  if (mode !== state.mode) presenter.find(mode, state.text);
  const input = panel.querySelector("input");
  input?.focus();
  input?.select();
}

export function toolbarView(panel: HTMLElement, state: ObjectsState, presenter: ObjectsPresenter): TemplateResult {
  const current = findModes.find(({ mode }) => mode === state.mode);
  const onKey = (event: KeyboardEvent) => {
    if (event.key === "Enter" && !event.isComposing) void presenter.submit();
    else if (event.key === "ArrowDown") panel.querySelector<HTMLElement>("virtual-tree")?.focus();
    else return;
    event.preventDefault();
  };
  const clear = () => {
    presenter.find("filter", "");
    panel.querySelector("input")?.focus();
  };
  const modeButton = ({ mode, label, purpose, shortcut }: FindOption) => html`<button
    type="button"
    title="${purpose} (${shortcutLabel(shortcut)})"
    aria-pressed=${mode === state.mode}
    ?disabled=${state.hasEnded && mode !== "filter"}
    @click=${() => focusFind(panel, state, presenter, mode)}
  >
    ${label}
  </button>`;

  return html`<div class="toolbar">
    <div class="segments" role="group" aria-label="How to find">${findModes.map(modeButton)}</div>
    <div class="field">
      <input
        type="text"
        spellcheck="false"
        autocomplete="off"
        aria-label=${current?.purpose ?? ""}
        placeholder="${current?.purpose}${current?.hint}"
        ?readonly=${state.hasEnded && state.mode !== "filter"}
        .value=${live(state.text)}
        @input=${(event: Event) => presenter.find(state.mode, (event.target as HTMLInputElement).value)}
        @keydown=${onKey}
      />
      ${state.text ? iconButton({ icon: "close", label: "Clear", onClick: clear }) : nothing}
    </div>
    ${state.formatters === "unguarded" ? html`<span class="token-tag tag-warning">formatters unguarded</span>` : nothing}
    ${refreshControls(state, presenter)} ${state.formatters ? formattersButton(state, presenter) : nothing}
    ${iconButton({ icon: "pane", label: "Details", pressed: state.showsDetails, onClick: () => presenter.toggleDetails() })}
  </div>`;
}

function formattersButton(state: ObjectsState, presenter: ObjectsPresenter): TemplateResult {
  const choices: [FormatterChoice, string][] = [
    ["guarded", "Run formatters under the guard"],
    ["unguarded", "Run them unguarded, which may change the app"],
    ["off", "Turn formatters off"],
  ];
  const items = choices
    .filter(([choice]) => choice !== "unguarded" || !state.readOnly)
    .map(([choice, label]) => ({
      label,
      checked: choice === state.formatters,
      run: () => presenter.setFormatters(choice),
    }));
  const onClick = (event: MouseEvent) => showMenu("Custom formatters", items, below(event));
  return iconButton({ icon: "brush", label: "Custom formatters", disabled: state.hasEnded, onClick });
}

function refreshControls(state: ObjectsState, presenter: ObjectsPresenter): TemplateResult {
  const { hasEnded, isPaused, isDump } = state;
  if (isDump) {
    const reason = "Refreshing, getters and editing need a live process.";
    return html`<span class="liveness" title=${reason}><span>A dump: fields only, and no edits</span></span>`;
  }

  return html`${livenessView(state)}
    ${iconButton({
      icon: isPaused ? "play" : "pause",
      label: `${isPaused ? "Resume" : "Pause"} refreshing (F8)`,
      disabled: hasEnded,
      onClick: () => presenter.setPaused(!isPaused),
    })}
    ${iconButton({ icon: "refresh", label: "Refresh now", disabled: hasEnded, onClick: () => presenter.refreshNow() })}`;
}
