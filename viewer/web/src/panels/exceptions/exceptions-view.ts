import { html, nothing, type TemplateResult } from "lit";
import { oneLine, processCell, timeCell } from "../../lists/cells";
import type { Line } from "../../lists/lines";
import { linesView } from "../../lists/lines-view";
import { emptyList, listStatus, listToolbar } from "../../lists/list-view";
import type { ExceptionGroup } from "../../recording/exception-groups";
import type { ListRow } from "../../recording/list-row";
import { frameLink } from "../../sources/stack-view";
import type { PanelContext } from "../../toolbox/panel";
import { timeOfDay } from "../../values/quantities";
import { counted, grouped, visible } from "../../values/text";
import type { ItemList } from "../../widgets/item-list";
import type { ExceptionsPresenter } from "./exceptions-presenter";

const unhandledTag = html`<span class="unhandled" title="Nothing caught it, so it ended the process.">unhandled</span> `;

export function exceptionsView(items: ItemList<Line>, presenter: ExceptionsPresenter): TemplateResult {
  const { lines, controls, context } = presenter;
  const list = () =>
    linesView(lines, {
      label: "Exceptions",
      items,
      content: (line) => (line.kind === "group" ? groupView(line.group, context) : occurrenceView(line.row, context)),
      setOpen: (line, open) => presenter.setOpen(line, open),
      opensOnClick: ({ kind }) => kind === "group",
    });
  return html`${listToolbar(controls)}
    ${items.length > 0 ? list() : emptyList(controls, "Every throw shows here, caught or not, grouped by its type and place.")}
    ${listStatus(controls, lines)}`;
}

function groupView({ type, place, rows, throws, unhandled }: ExceptionGroup, context: PanelContext): TemplateResult {
  const [first, last] = [rows[0], rows.at(-1)] as [ListRow, ListRow];
  const count = Math.max(throws, 1);
  const times = count > 1 ? `${timeOfDay(first.time)} – ${timeOfDay(last.time)}` : timeOfDay(last.time);
  return html`<span class="row-count" title=${counted(count, "throw")}>${grouped(count)}</span>
    ${processCell(last.process, context)}
    <span class="row-text cell-main ${unhandled ? "is-error" : ""}" title=${visible(type)}
      >${unhandled ? unhandledTag : nothing}<span class="token-type">${visible(type.replace(/^(\w+\.)+/, ""))}</span>: ${oneLine(messageOf(unhandled ?? last))}</span
    >
    <span class="cell-place">${place ? frameLink(place, context) : nothing}</span>
    <span class="cell-time throw-times" title="The first and the last">${times}</span>`;
}

function occurrenceView(row: ListRow, context: PanelContext): TemplateResult {
  const { exception, errors = [] } = row.record;
  return html`${timeCell(row.time)}${processCell(row.process, context)}
    <span class="row-text cell-main ${exception?.unhandled ? "is-error" : ""}">${exception?.unhandled ? unhandledTag : nothing}${oneLine(messageOf(row))}</span>
    <span class="cell-source">${errors.length > 1 ? `${errors.length - 1} inner` : nothing}</span>`;
}

function messageOf({ record }: ListRow): string {
  return record.errors?.[0]?.message ?? "";
}
