import { html, nothing, type TemplateResult } from "lit";
import { oneLine, placeCell, processCell, timeCell } from "../../lists/cells";
import { sessionChips } from "../../lists/list-view";
import { originOf } from "../../lists/open-row";
import type { Severity } from "../../protocol/specs.generated";
import { severities } from "../../recording/filter-fields";
import type { ListRow } from "../../recording/list-row";
import type { PanelContext } from "../../toolbox/panel";
import { visible } from "../../values/text";
import type { FieldDelegate } from "../../widgets/suggest-field";
import { type LogLevels, levelsRemark } from "./log-levels";

const looks: Readonly<Record<Severity, readonly [tag: string, style: string]>> = {
  trace: ["trace", "is-faint"],
  debug: ["debug", "is-faint"],
  information: ["info", ""],
  warning: ["warn", "is-warning"],
  error: ["error", "is-error"],
  critical: ["crit", "is-error"],
  unknown: ["", ""],
};

export function logView(row: ListRow, context: PanelContext): unknown {
  const { log, errors } = row.record;
  if (!log) return nothing;
  const [tag, style] = looks[log.level] ?? looks.unknown;
  const source = visible(log.category ?? originOf(row) ?? "");
  const thrown = errors?.[0];
  return html`${timeCell(row.time)}${processCell(row.process, context)}<span class="level level-${log.level} ${style}">${tag}</span>
    <span class="row-text cell-main ${style}"
      >${oneLine(log.message)}${thrown ? html` <span class="token-tag tag-error">${visible(thrown.type.replace(/^(\w+\.)+/, ""))}</span> ${log.message.includes(thrown.message) ? nothing : oneLine(thrown.message)}` : nothing}</span
    ><span class="cell-source" title=${source}>${source}</span>${placeCell(row, context)}`;
}

export function levelsView(levels: LogLevels): TemplateResult {
  const categories: FieldDelegate = {
    label: "Log category",
    placeholder: "A category, its start, or * for all",
    suggest: (text) => levels.suggest(text),
    submit: (category) => levels.raise(category, levels.level),
  };
  const choose = (event: Event) => {
    levels.level = (event.target as HTMLSelectElement).value as Severity;
  };
  return html`<div class="toolbar list-bar" role="group" aria-label="Log levels">
    <select aria-label="Level" @change=${choose}>
      ${severities.slice(0, 4).map((level) => html`<option value=${level} ?selected=${level === levels.level}>Show ${level} and above of</option>`)}
    </select>
    <suggest-field .delegate=${categories}></suggest-field>
    ${sessionChips(levels.controls, "logLevels", "Stop showing")}
    <span class="remark">${levelsRemark}</span>
  </div>`;
}
