import { html, nothing, type TemplateResult } from "lit";
import { repeat } from "lit/directives/repeat.js";
import { shortCount } from "../values/quantities";
import { grouped, visible } from "../values/text";
import { placeholder } from "../widgets/controls";
import { icon } from "../widgets/icons";
import type { ToolboxState } from "./toolbox";

/** Safe to show. */
export function nameOf({ target, ending }: ToolboxState): string {
  if (target.dump !== undefined) return visible(target.dump.split(/[\\/]/).at(-1) ?? "");
  return ending === "file" ? visible(target.name) : `${visible(target.name)} (${target.pid})`;
}

export function tabsView(toolbox: ToolboxState, select: (id: string) => void): TemplateResult {
  const { tabs, activeTab } = toolbox;
  const onKey = (event: KeyboardEvent) => {
    const index = tabs.findIndex((tab) => tab.id === activeTab);
    const next = { ArrowRight: index + 1, ArrowLeft: index - 1, Home: 0, End: -1 }[event.key];
    const tab = next === undefined ? undefined : tabs.at(next % tabs.length);
    if (!tab) return;
    event.preventDefault();
    select(tab.id);
    document.getElementById(`tab-${tab.id}`)?.focus();
  };
  return html`<div class="tabs" role="tablist" aria-label="Panels" @keydown=${onKey}>
    ${tabs.map(
      ({ id, label, count, off }) => html`<button
        type="button"
        role="tab"
        id="tab-${id}"
        class=${off ? "tab-off" : nothing}
        title=${off ?? nothing}
        aria-selected=${id === activeTab}
        tabindex=${id === activeTab ? 0 : -1}
        @click=${() => select(id)}
      >
        ${label}${count ? html` <span class="tab-count" title=${grouped(count)}>${shortCount(count)}</span>` : nothing}
      </button>`,
    )}
  </div>`;
}

export function toolboxView(toolbox: ToolboxState, isCurrent: boolean, endingActions: unknown): TemplateResult {
  const { ending, endingText = "", silence, tabs, activeTab, drawer } = toolbox;
  const banner = (
    news: string,
    advice: string,
    actions: unknown = nothing,
  ) => html`<div class="bar bar-warning" role="alert">
    ${icon("warning")}
    <span>
      <strong>${nameOf(toolbox)} ${visible(news)}</strong>
      ${advice}
    </span>
    ${actions}
  </div>`;
  return html`<div class="toolbox" ?hidden=${!isCurrent}>
    ${ending && ending !== "file" ? banner(endingText, "What you see is how it last looked.", endingActions) : nothing}
    ${silence ? banner(silence, "The panels go on when it does.") : nothing}
    ${toolbox.strips}
    ${tabs.length === 0 ? placeholder("No panel supports this process's agent.") : nothing}
    ${repeat(
      tabs,
      ({ id }) => id,
      ({ id, label, element, off }) => {
        const isDrawer = drawer?.isOpen === true && id === drawer.id;
        return html`<div class=${isDrawer ? "panel drawer" : "panel"} role=${isDrawer ? "region" : "tabpanel"} aria-label=${label} ?hidden=${id !== activeTab && !isDrawer}>${off ? offView(label, off) : element}</div>`;
      },
    )}
  </div>`;
}

function offView(label: string, reason: string): TemplateResult {
  return placeholder(`${label} is off for a dump.`, html`<p>${reason}</p>`);
}
