import { html, nothing, type TemplateResult } from "lit";
import { repeat } from "lit/directives/repeat.js";
import { markView } from "../../lists/cells";
import { emptyList, listStatus, listToolbar, sessionChips } from "../../lists/list-view";
import { visible } from "../../values/text";
import type { FieldDelegate } from "../../widgets/suggest-field";
import "./metric-chart";
import type { MetricsPresenter, MetricsState } from "./metrics-presenter";

const windows = [
  [60, "Last minute"],
  [300, "Last 5 minutes"],
  [900, "Last 15 minutes"],
  [Number.POSITIVE_INFINITY, "All samples"],
] as const;
const mostCharts = 200;

export function metricsView(state: MetricsState, presenter: MetricsPresenter): TemplateResult {
  const { controls, context } = presenter;
  const meters: FieldDelegate = {
    label: "Add a meter",
    placeholder: "Add a meter of the framework's, by name",
    suggest: (text) => presenter.suggestMeters(text),
    submit: (name) => controls.addToSession("meters", name),
  };
  const after = html`<select aria-label="Time span" @change=${(event: Event) => presenter.setSeconds(Number((event.target as HTMLSelectElement).value))}>
    ${windows.map(([seconds, label]) => html`<option value=${seconds} ?selected=${seconds === state.seconds}>${label}</option>`)}
  </select>`;
  const bar = html`<div class="toolbar list-bar"><suggest-field .delegate=${meters}></suggest-field>${sessionChips(controls, "meters", "Stop watching")}</div>`;
  return html`${listToolbar(controls, { after })}${controls.isFile ? nothing : bar}
    ${state.marks.map((row) => html`<div class="metric-mark">${markView(row, context)}</div>`)}
    ${state.charts.length > 0 ? chartsView(state) : emptyList(controls, "The process and its own meters are sampled once a second.")}
    ${listStatus(controls)}`;
}

function chartsView({ charts, from, to }: MetricsState): TemplateResult {
  const drawn = charts.slice(0, mostCharts);
  const meterView = (meter: string) => html`<h2>${visible(meter)}</h2>
    <div class="chart-grid">
      ${repeat(
        drawn.filter(({ point }) => point.meter === meter),
        ({ key }) => key,
        (chart) =>
          html`<metric-chart role="figure" aria-label=${visible(chart.point.name)} .chart=${chart} .from=${from} .to=${to}></metric-chart>`,
      )}
    </div>`;
  return html`<div class="charts" role="group" aria-label="Charts" tabindex="0">
    ${repeat(new Set(drawn.map(({ point }) => point.meter)), (meter) => meter, meterView)}
    ${charts.length > mostCharts ? html`<p class="is-warning">Only the first ${mostCharts} of ${charts.length} instruments are drawn. A filter can choose among them.</p>` : nothing}
  </div>`;
}
