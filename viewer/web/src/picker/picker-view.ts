import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { repeat } from "lit/directives/repeat.js";
import type { ProcessInfo } from "../protocol/specs.generated";
import { visible } from "../values/text";
import { busy, errorBar, placeholder } from "../widgets/controls";
import type { PickerPresenter, PickerState } from "./picker-presenter";

const pageStep = 8;

export function pickerView(
  state: PickerState,
  presenter: PickerPresenter,
  attached: readonly number[],
  otherWays: unknown,
): TemplateResult {
  const { processes = [], attachFailure, listFailure } = state;
  const isListed = (pid?: number) => processes.some((process) => process.pid === pid);
  const onKey = (event: KeyboardEvent) => {
    const step = { ArrowDown: 1, ArrowUp: -1, PageDown: pageStep, PageUp: -pageStep }[event.key];
    if (step) presenter.moveSelection(step);
    else if (event.key === "Enter" && isListed(state.selectedPid)) void presenter.attach();
    else if (event.key === "Escape") presenter.setFilter("");
    else return;
    event.preventDefault();
    document.querySelector(".process[aria-selected=true]")?.scrollIntoView({ block: "nearest" });
  };

  return html`<div class="picker">
    <div class="picker-title"><h2>Choose a process</h2>${otherWays}</div>
    <p class="remark">Attaching loads a small agent into it. The process keeps running, and looking changes nothing.</p>
    <div class="field">
      <input
        type="text"
        role="combobox"
        spellcheck="false"
        autocomplete="off"
        aria-label="Filter processes"
        aria-controls="processes"
        aria-expanded=${processes.length > 0}
        aria-activedescendant=${isListed(state.selectedPid) ? `process-${state.selectedPid}` : nothing}
        placeholder="Filter by name, id or command line"
        .value=${live(state.filter)}
        @input=${(event: Event) => presenter.setFilter((event.target as HTMLInputElement).value)}
        @keydown=${onKey}
      />
    </div>
    ${listFailure ? errorBar(visible(listFailure)) : nothing}
    ${attachFailure && !isListed(attachFailure.pid) ? errorBar(visible(attachFailure.message)) : nothing}
    <div id="processes" class="processes" role="listbox" aria-label=".NET processes" ?hidden=${processes.length === 0}>
      ${repeat(
        processes,
        ({ pid }) => pid,
        (process) => processView(process, state, attached.includes(process.pid), () => presenter.attach(process.pid)),
      )}
    </div>
    ${processes.length > 0 || listFailure ? nothing : emptyView(state)}
  </div>`;
}

function emptyView({ processes, filter }: PickerState): TemplateResult {
  if (!processes) return busy("Looking for processes…");
  if (filter.trim()) return placeholder("No process matches the filter.");
  return placeholder(
    "No .NET process is running.",
    html`<p>Start one and it appears here, or try <code>inspector demo</code>.</p>`,
  );
}

function processView(
  process: ProcessInfo,
  state: PickerState,
  isAttached: boolean,
  attach: () => void,
): TemplateResult {
  const { pid, name, runtime, commandLine, otherUser, endpoint } = process;
  const badge = state.attachingPid === pid ? "Attaching…" : isAttached ? "Attached" : endpoint ? "Agent loaded" : "";
  return html`<div
    class="process"
    role="option"
    id="process-${pid}"
    aria-selected=${pid === state.selectedPid}
    aria-disabled=${otherUser !== undefined}
    @mousedown=${(event: Event) => event.preventDefault()}
    @click=${attach}
  >
    <div class="process-title">
      <strong>${visible(name)}</strong>
      <span class="remark">${pid}</span>
      ${badge ? html`<span class="badge">${badge}</span>` : nothing}
      <span class="process-runtime remark">${runtime ? `.NET ${visible(runtime)}` : ""}</span>
    </div>
    <div class="process-command" title=${visible(commandLine)}>${visible(commandLine)}</div>
    ${
      otherUser === undefined
        ? nothing
        : html`<div class="remark">It belongs to ${visible(otherUser)}. Only a process's own user can attach to it.</div>`
    }
    ${state.attachFailure?.pid === pid ? errorBar(visible(state.attachFailure.message)) : nothing}
  </div>`;
}
