import type { MetricPoint } from "../../protocol/specs.generated";
import { type ListRow, processLabel } from "../../recording/list-row";
import { countBefore } from "../../recording/time-order";
import { quantityText } from "../../values/quantities";

const processMeter = "Process";

// Samples come once a second. A longer silence is a pause, and no line is drawn across it.
const gapSeconds = 3;
const mostLines = 12;

export interface Series {
  readonly label: string;
  /** In seconds since 1970. */
  readonly times: number[];
  readonly values: (number | null)[];
}

/** One instrument, with a line for each process and tag set. */
export interface Chart {
  readonly key: string;
  /** The newest, which describes the instrument. */
  point: MetricPoint;
  readonly series: Map<string, Series>;
  /** The lines that did not fit. */
  readonly omitted: Set<string>;
}

export interface Charts {
  readonly from: number;
  readonly to: number;
  /** The process's own first, in the agent's order, then by meter and name. */
  readonly charts: readonly Chart[];
}

/** Of the last so many seconds before the newest sample. */
export function chartsOf(rows: readonly ListRow[], seconds: number, namesProcess: boolean): Charts {
  const to = (rows.findLast(({ mark }) => !mark)?.time ?? 0) / 1e6;
  const first = countBefore(rows, { time: (to - seconds) * 1e6, serial: 0 });
  const charts = new Map<string, Chart>();
  for (let at = first; at < rows.length; at++) {
    const { record, process, time } = rows[at] as ListRow;
    const point = record.metric;
    if (!point) continue;
    const key = `${point.meter}\n${point.name}`;
    const chart = charts.get(key) ?? { key, point, series: new Map(), omitted: new Set<string>() };
    charts.set(key, chart);
    chart.point = point;

    const label = [namesProcess && process && processLabel(process), point.tags].filter(Boolean).join(" ");
    if (point.form !== "histogram") plot(chart, label, time, point.value);
    else {
      plot(chart, `${label} p50`.trim(), time, point.p50 ?? point.value);
      plot(chart, `${label} p95`.trim(), time, point.p95);
    }
  }

  const all = [...charts.values()];
  const isOwn = ({ point }: Chart) => point.meter === processMeter;
  const others = all.filter((chart) => !isOwn(chart)).sort((a, b) => a.key.localeCompare(b.key));
  const from = Number.isFinite(seconds) ? to - seconds : Math.min((rows[first]?.time ?? 0) / 1e6, to - 10);
  return { from, to, charts: [...all.filter(isOwn), ...others] };
}

export function valueText(value: number | null | undefined, { unit, form }: MetricPoint): string {
  if (value === null || value === undefined) return "–";
  return `${quantityText(value, unit)}${form === "rate" ? "/s" : ""}`;
}

function plot({ series, omitted }: Chart, label: string, time: number, value: number | undefined): void {
  if (!series.has(label) && series.size < mostLines) series.set(label, { label, times: [], values: [] });
  const line = series.get(label);
  const [at, last] = [time / 1e6, line?.times.at(-1)];
  if (!line) omitted.add(label);
  if (!line || at === last) return;
  if (last !== undefined && at - last > gapSeconds) {
    line.times.push(last + 1);
    line.values.push(null);
  }
  line.times.push(at);
  line.values.push(value ?? null);
}
