import { html, type TemplateResult } from "lit";
import type { PhaseTime } from "../../protocol/specs.generated";
import type { ListRow } from "../../recording/list-row";
import type { Line } from "../lists/lines";

export interface TimeSpan {
  readonly start: number;
  readonly duration: number;
}

const spans = new WeakMap<readonly Line[], TimeSpan>();

/** That of the requests in view. Over all of a server's requests, each bar would be too thin to see. */
export function spanOf(inView: readonly Line[]): TimeSpan {
  const known = spans.get(inView);
  if (known) return known;
  const rows = inView.flatMap((line) => (line.kind === "row" && line.row.record.request ? line.row : []));
  const start = rows[0]?.time ?? 0;
  const end = Math.max(start + 1, ...rows.map(({ time, record }) => time + (record.request?.duration ?? 0)));
  spans.set(inView, { start, duration: end - start });
  return { start, duration: end - start };
}

export function waterfallView({ time, record }: ListRow, whole: TimeSpan): TemplateResult {
  const { duration = 0, phases = [], pending, direction } = record.request ?? {};
  // One that is pending has lasted at least as long as all that is in view.
  const own = { start: time - whole.start, duration: pending ? whole.start + whole.duration - time : duration };
  return html`<span class="waterfall"
    ><span class="span span-${direction} ${pending ? "span-pending" : ""}" .style=${extentOf(own, whole.duration)}
      >${phases.map((phase) => phaseBar(phase, own.duration))}</span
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
