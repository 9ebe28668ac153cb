import { html, nothing, svg } from "lit";
import { durationText } from "../../values/quantities";
import { counted } from "../../values/text";

const height = 28;
const leastBars = 6;

export interface Bar {
  readonly count: number;
  /** In microseconds. */
  readonly from: number;
  readonly to: number;
}

/** Each is twice as wide in time as the one before. Empty ones pad a narrow range, so that a lone bar is no slab. */
export function barsOf(histogram: readonly number[]): Bar[] {
  const first = histogram.findIndex((count) => count > 0);
  if (first < 0) return [];
  // An even number, so that the middle tick lies between two.
  const length = Math.max(2 * Math.ceil((histogram.length - first) / 2), leastBars);
  const start = Math.max(0, first - Math.floor((length - (histogram.length - first)) / 2));
  return Array.from({ length }, (_, at) => start + at).map((index) => ({
    count: histogram[index] ?? 0,
    from: index === 0 ? 0 : 2 ** (index - 1),
    to: 2 ** index,
  }));
}

export function histogramView(histogram: readonly number[]): unknown {
  const bars = barsOf(histogram);
  if (bars.length === 0) return nothing;
  const most = Math.max(...histogram);
  const words = ({ count, from, to }: Bar) =>
    `${counted(count, "call")} ${from ? `from ${durationText(from)} to` : "under"} ${durationText(to)}`;
  const barView = (bar: Bar, at: number) => {
    // A rare slow call is what people look for, so no bar is too low to see.
    const size = bar.count && Math.max(2, (height * bar.count) / most);
    return svg`<g><title>${words(bar)}</title><rect class="histogram-slot" x=${at} width="1" height=${height}></rect>
      <rect x=${at + 0.08} y=${height - size} width="0.84" height=${size}></rect></g>`;
  };
  const label = `Durations: ${bars.flatMap((bar) => (bar.count ? words(bar) : [])).join(", ")}`;
  const ticks = [bars[0]?.from, bars[bars.length / 2]?.from, bars.at(-1)?.to].map(
    (time) => html`<span>${time ? durationText(time) : "0"}</span>`,
  );
  return html`<div class="histogram" role="img" aria-label=${label}>
    <svg aria-hidden="true" viewBox="0 0 ${bars.length} ${height}" preserveAspectRatio="none">${bars.map(barView)}</svg>
    <div>${ticks}</div>
  </div>`;
}
