import { html, LitElement, nothing } from "lit";
import uPlot from "uplot";
import { quantityText, timeOfDay } from "../../values/quantities";
import { counted, visible } from "../../values/text";
import { type Chart, type Series, valueText } from "./charts";

const height = 120;
const colours = 6;
const dashes = [undefined, [5, 3]];
const byteSteps = Array.from({ length: 50 }, (_, power) => 2 ** power);
const forms: Readonly<Record<string, string>> = { change: "change since watching began", histogram: "per measurement" };

/** One instrument's lines and their legend. The plot is drawn only while it is in view. */
export class MetricChart extends LitElement {
  static override properties = { chart: { attribute: false }, from: { attribute: false }, to: { attribute: false } };

  declare chart: Chart;
  declare from: number;
  declare to: number;

  readonly #resizes = new ResizeObserver(() => this.requestUpdate());
  readonly #sightings = new IntersectionObserver((entries) => {
    this.#isInView = entries.at(-1)?.isIntersecting === true;
    this.requestUpdate();
  });
  // A canvas does not follow the style sheet, so a new theme needs a new drawing.
  readonly #themes = new MutationObserver(() => this.requestUpdate());
  readonly #scheme = matchMedia("(prefers-color-scheme: dark)");
  readonly #redraw = () => this.requestUpdate();
  #plot: uPlot | undefined;
  #shape = "";
  #drawn: Chart | undefined;
  #isInView = false;
  /** The time under the pointer. */
  #cursor: number | undefined;

  override connectedCallback(): void {
    super.connectedCallback();
    this.#resizes.observe(this);
    this.#sightings.observe(this);
    this.#themes.observe(document.documentElement, { attributeFilter: ["data-theme"] });
    this.#scheme.addEventListener("change", this.#redraw);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    for (const observer of [this.#resizes, this.#sightings, this.#themes]) observer.disconnect();
    this.#scheme.removeEventListener("change", this.#redraw);
    this.#plot?.destroy();
    this.#plot = undefined;
  }

  protected override createRenderRoot(): HTMLElement {
    return this;
  }

  protected override render(): unknown {
    const { point, series, omitted } = this.chart;
    const lines = [...series.values()];
    const isLone = lines.length === 1 && lines[0]?.label === "";
    const value = (line: Series) =>
      html`<span class="chart-value">${visible(valueText(this.#valueOf(line), point))}</span>`;
    const aside = this.#cursor ? timeOfDay(this.#cursor * 1e6).slice(0, 8) : (forms[point.form] ?? "");
    return html`<div class="chart-title" title=${visible(point.description ?? point.name)}>
        <h3>${visible(point.name)}</h3><span class="remark">${visible(aside)}</span>${isLone ? lines.map(value) : nothing}
      </div>
      <div class="chart-plot" aria-hidden="true"></div>
      ${isLone ? nothing : lines.map((line, index) => html`<div class="chart-line"><span class="swatch swatch-${index % colours} ${index >= colours ? "swatch-dashed" : ""}"></span><span class="chart-label" title=${visible(line.label)}>${visible(line.label || "no tags")}</span>${value(line)}</div>`)}
      ${omitted.size > 0 ? html`<div class="is-warning">${counted(omitted.size, "more line")} not drawn. A filter can choose among them.</div>` : nothing}
      ${point.problem ? html`<div class="is-warning">${visible(point.problem)}</div>` : nothing}`;
  }

  protected override updated(): void {
    const holder = this.querySelector<HTMLElement>(".chart-plot");
    if (!holder?.clientWidth || !this.#isInView) return;
    const lines = [...this.chart.series.values()];
    const data = () => uPlot.join(lines.map(({ times, values }) => [times, values]));
    const shape = `${lines.length} ${holder.clientWidth} ${getComputedStyle(holder).color}`;
    if (!this.#plot || shape !== this.#shape) {
      this.#plot?.destroy();
      this.#plot = new uPlot(this.#options(holder, lines.length), data(), holder);
    } else if (this.#drawn !== this.chart) this.#plot.setData(data());
    [this.#shape, this.#drawn] = [shape, this.chart];
  }

  /** At the pointer, or else the newest. */
  #valueOf({ times, values }: Series): number | null | undefined {
    const at = this.#cursor;
    return at === undefined ? values.at(-1) : values[times.findIndex((time) => Math.abs(time - at) <= 0.5)];
  }

  #options(holder: HTMLElement, lines: number): uPlot.Options {
    // Through a real property, since a variable's own value would be light-dark(…), which a canvas cannot read.
    const colour = (name: string) => {
      holder.style.outlineColor = `var(--${name})`;
      return getComputedStyle(holder).outlineColor;
    };
    const axis = {
      stroke: colour("text-soft"),
      font: "10px system-ui, sans-serif",
      grid: { stroke: colour("border"), width: 1 },
      ticks: { show: false },
      gap: 3,
    };
    const { unit } = this.chart.point;
    // Its label would be cut off.
    const isNearEnd = (time: number) => ((this.to - time) / (this.to - this.from)) * holder.clientWidth < 26;
    const onCursor = ({ cursor, data }: uPlot) => {
      const time = typeof cursor.idx === "number" ? data[0][cursor.idx] : undefined;
      if (time !== this.#cursor) this.requestUpdate();
      this.#cursor = time;
    };
    return {
      width: holder.clientWidth,
      height,
      padding: [8, 4, 0, 0],
      legend: { show: false },
      cursor: { y: false, drag: { x: false, y: false } },
      hooks: { setCursor: [onCursor] },
      scales: {
        x: { range: () => [this.from, this.to] },
        y: { range: (_, least, most) => [Math.min(0, least * 1.1), most > 0 ? most * 1.1 : least < 0 ? 0 : 1] },
      },
      axes: [
        {
          ...axis,
          size: 20,
          space: 70,
          values: (_, times) => times.map((time) => (isNearEnd(time) ? "" : timeOfDay(time * 1e6).slice(0, 8))),
        },
        {
          ...axis,
          size: 52,
          space: 24,
          ...(unit === "By" && { incrs: byteSteps }),
          values: (_, values) => values.map((value) => visible(quantityText(value, unit))),
        },
      ],
      series: [
        {},
        ...Array.from({ length: lines }, (_, index): uPlot.Series => {
          const stroke = colour(`chart-${(index % colours) + 1}`);
          return {
            stroke,
            width: 1.5,
            dash: dashes[Math.floor(index / colours)],
            points: { show: false, size: 4, fill: stroke, filter: lonePoints },
          };
        }),
      ],
    };
  }
}

/** A value between two gaps has no line, and would not show without its point. */
function lonePoints({ data }: uPlot, series: number): number[] {
  const known = Array.from(data[series] as ArrayLike<number | null | undefined>, (value, index) => ({
    value,
    index,
  })).filter(({ value }) => value !== undefined);
  const isGap = (at: number) => (known[at]?.value ?? null) === null;
  return known.flatMap(({ index }, at) => (!isGap(at) && isGap(at - 1) && isGap(at + 1) ? index : []));
}

customElements.define("metric-chart", MetricChart);
