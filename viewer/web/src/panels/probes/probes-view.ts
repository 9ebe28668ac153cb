import { html, nothing, render, type TemplateResult } from "lit";
import { focusForm, probeForm } from "../../probes/probe-form";
import type { Probe } from "../../protocol/specs.generated";
import "../../widgets/pane-splitter";
import { linesView } from "../../lists/lines-view";
import { emptyList, listStatus, listToolbar } from "../../lists/list-view";
import { hitView } from "./hit-view";
import { probeListView } from "./probe-list-view";
import type { ProbesPresenter, ProbesState } from "./probes-presenter";

const blank: Probe = { kind: "watch" };
const help =
  "Watch a method by its name above, or by a right-click on any frame. For a logpoint or a pause point, click a line's number in Sources.";

export function probesView(element: HTMLElement): (state: ProbesState, presenter: ProbesPresenter) => void {
  let edited: string | undefined;
  return (state, presenter) => {
    const hadFocus = element.contains(document.activeElement);
    render(panelView(state, presenter), element);
    if (state.edited !== edited) void focusForm(element.querySelector(".probe-list"));
    // The panel's keys go on working when a form or a probe has gone from under the focus.
    if (hadFocus && !element.contains(document.activeElement)) element.focus();
    edited = state.edited;
  };
}

function panelView(state: ProbesState, presenter: ProbesPresenter): TemplateResult {
  const { lines, controls, context } = presenter;
  const list = () =>
    linesView(lines, {
      label: "Hits",
      items: state.items,
      content: (line) => (line.kind === "row" ? hitView(line.row, context) : nothing),
    });
  const adding = () =>
    html`<div class="toolbar list-bar">${probeForm({
      label: "Watch a method",
      probe: blank,
      action: "Watch",
      suggest: (text) => presenter.probes.suggest(text),
      submit: (probe) => presenter.put(probe),
    })}</div>`;
  const probes = () =>
    html`${probeListView(state, presenter)}<pane-splitter before size="30" aria-label="Width of the probes"></pane-splitter>`;
  const hasProbes = state.groups.length > 0;
  const waiting = hasProbes ? "Each call or pass shows here, with its values as they were then." : help;
  return html`${listToolbar(controls)}${controls.isFile ? nothing : adding()}
    <div class="probes-body">
      ${hasProbes ? probes() : nothing}
      <div class="panel-main">${state.items.length > 0 ? list() : emptyList(controls, waiting)}</div>
    </div>
    ${listStatus(controls, lines)}`;
}
