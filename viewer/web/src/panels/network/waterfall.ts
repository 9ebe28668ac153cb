import { html, nothing, type TemplateResult } from "lit";
import type { Line } from "../../lists/lines";
import type { PhaseTime } from "../../protocol/specs.generated";
import type { ListRow } from "../../recording/list-row";

interface TimeSpan {
  readonly start: number;
  readonly duration: number;
}

/** Where each request begins on an axis of this length. */
export interface Axis {
  readonly starts: ReadonlyMap<ListRow, number>;
  readonly length: number;
}

const axes = new WeakMap<readonly Line[], Axis>();

/** For the requests in view, without the time in which none was under way. On a server's whole time, no bar could be seen. */
export function axisOf(inView: readonly Line[]): Axis {
  const known = axes.get(inView);
  if (known) return known;
  const starts = new Map<ListRow, number>();
  let [idle, length] = [0, 0];
  for (const row of inView.flatMap((line) => (line.kind === "row" && line.row.record.request ? line.row : []))) {
    idle = Math.max(idle, row.time - length);
    starts.set(row, row.time - idle);
    length = Math.max(length, row.time - idle + (row.record.request?.duration ?? 0));
  }
  axes.set(inView, { starts, length });
  return { starts, length };
}

export function waterfallView(row: ListRow, { starts, length }: Axis): TemplateResult {
  const { duration = 0, phases = [], pending, direction } = row.record.request ?? {};
  const start = starts.get(row) ?? 0;
  // One that is pending has lasted at least as long as all that is in view.
  const own = { start, duration: pending ? length - start : duration };
  return html`<span class="waterfall"
    ><span class="span span-${direction} ${pending ? "span-pending" : ""}" .style=${extentOf(own, length)}
      >${pending ? nothing : phases.map((phase) => phaseBar(phase, own.duration))}</span
    ></span
  >`;
}

export function phaseBar(phase: PhaseTime, whole: number): TemplateResult {
  return html`<span class="span phase-${phase.phase}" .style=${extentOf(phase, whole)}></span>`;
}

function extentOf({ start, duration }: TimeSpan, whole: number): string {
  const share = (part: number) => Math.max(0, Math.min((100 * part) / Math.max(whole, 1), 100));
  return `left:${share(start)}%;width:${Math.min(share(duration), 100 - share(start))}%`;
}
