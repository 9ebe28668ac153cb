import { html, nothing, type TemplateResult } from "lit";
import { placeCell, processCell, timeCell } from "../../lists/cells";
import { linesView } from "../../lists/lines-view";
import { chip, emptyList, listStatus, listToolbar, sessionChips } from "../../lists/list-view";
import type { ListRow } from "../../recording/list-row";
import { previewView } from "../../values/preview-view";
import { visible } from "../../values/text";
import { iconButton } from "../../widgets/controls";
import type { FieldDelegate } from "../../widgets/suggest-field";
import type { EventChoice, EventsPresenter, EventsState } from "./events-presenter";

const shownValues = 6;
const help =
  "The app's own DiagnosticListeners and EventSources show here; add the framework's by name. For a C# event, give its object's path, or choose “Listen to an event…” on a row of Objects.";

export function eventsView(state: EventsState, presenter: EventsPresenter): TemplateResult {
  const { lines, controls } = presenter;
  const list = () =>
    linesView(lines, {
      label: "Events",
      items: state.items,
      content: (line) => (line.kind === "row" ? eventView(line.row, presenter) : nothing),
      actions: (line) => (line.kind === "row" ? presenter.actionsFor(line.row) : []),
    });
  return html`${listToolbar(controls)}${controls.isFile ? nothing : sourcesView(state, presenter)}
    ${state.choice ? choiceView(state.choice, presenter) : nothing}
    ${state.items.length > 0 ? list() : emptyList(controls, help)}${listStatus(controls, lines)}`;
}

function sourcesView({ listenings, canListen }: EventsState, presenter: EventsPresenter): TemplateResult {
  const sources: FieldDelegate = {
    label: "Watch a source",
    placeholder: "Watch a source, by name",
    suggest: (text) => presenter.suggestSources(text),
    submit: (text) => presenter.addSource(text),
  };
  const owners: FieldDelegate = {
    label: "Listen to an object's C# events",
    placeholder: "Listen to C# events, by an object's path",
    submit: (path) => presenter.listen({ path }),
  };
  return html`<div class="toolbar list-bar">
    <suggest-field .delegate=${sources}></suggest-field>
    ${canListen ? html`<suggest-field .delegate=${owners}></suggest-field>` : nothing}
    ${sessionChips(presenter.controls, "eventSources", "Stop watching")}
    ${listenings.map((listening) => chip(listening.name, "Stop listening to", () => presenter.stopListening(listening)))}
  </div>`;
}

function choiceView({ names }: EventChoice, presenter: EventsPresenter): TemplateResult {
  const button = (label: string, chosen: readonly string[]) =>
    html`<button type="button" class="button" @click=${() => presenter.choose(chosen)}>${visible(label)}</button>`;
  return html`<div class="toolbar list-bar event-choice" role="group" aria-label="Events to listen to">
    <span>Add a handler to:</span>${names.map((name) => button(name, [name]))}${names.length > 1 ? button("All of them", names) : nothing}
    ${iconButton({ icon: "close", label: "Listen to none", onClick: () => presenter.offer(undefined) })}
  </div>`;
}

function eventView(row: ListRow, presenter: EventsPresenter): TemplateResult {
  const { context } = presenter;
  const { event, values = [] } = row.record;
  const payload = values
    .filter(({ name }) => name !== "this")
    .slice(0, shownValues)
    .map(
      ({ name, value }, index) =>
        html`${index > 0 ? ", " : " "}${name ? html`<span class="token-name">${visible(name)}</span> = ` : nothing}${previewView(value)}`,
    );
  const buttons = presenter
    .actionsFor(row)
    .map(
      ({ label, run }) => html`<button type="button" class="row-button" tabindex="-1" @click=${run}>${label}</button>`,
    );
  const source = visible(event?.source ?? "");
  return html`${timeCell(row.time)}${processCell(row.process, context)}
    <span class="row-text cell-main"><span class="row-name">${visible(event?.name ?? "")}</span>${payload}</span>
    ${buttons}<span class="cell-source" title=${source}>${source}</span>${placeCell(row, context)}`;
}
