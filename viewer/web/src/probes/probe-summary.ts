import type { Probe, ProbeState, ProbeStatus } from "../protocol/specs.generated";
import { type Process, processLabel } from "../recording/list-row";

type Totals = Pick<
  ProbeStatus,
  "calls" | "hits" | "threw" | "dropped" | "undecided" | "total" | "longest" | "histogram"
>;

/** One probe in all processes. */
export interface ProbeSummary extends Totals {
  readonly key: string;
  readonly probe: Probe;
  /** "unknown" until a live process has reported on it. */
  readonly state: ProbeState;
  readonly methods: number;
  /** Where a line's probe lies, which may be below the line that was asked for. */
  readonly line: number;
  readonly problems: readonly string[];
  readonly notes: readonly string[];
}

export type Reported = readonly [Process, ProbeStatus];

const precedence = ["armed", "refused", "waiting"] as const;

/** The totals count processes that have ended. All else goes by the live ones. */
export function summarize(key: string, probe: Probe, reported: readonly Reported[]): ProbeSummary {
  const all = reported.map(([, status]) => status);
  const live = probe.disabled ? [] : reported.filter(([process]) => process.live);
  const sum = (of: (status: ProbeStatus) => number | undefined) => all.reduce((sum, one) => sum + (of(one) ?? 0), 0);
  const most = (of: (status: ProbeStatus) => number) => Math.max(0, ...all.map(of));
  const state = precedence.find((wanted) => live.some(([, { state }]) => state === wanted)) ?? "unknown";
  return {
    key,
    probe,
    state: probe.disabled ? "disabled" : state,
    methods: Math.max(0, ...live.map(([, { methods }]) => methods)),
    line: all.findLast(({ line }) => line)?.line ?? probe.line ?? 0,
    problems: sentences(live, ({ problem }) => (problem ? [problem] : [])),
    notes: sentences(live, ({ notes }) => notes),
    calls: sum(({ calls }) => calls),
    hits: sum(({ hits }) => hits),
    threw: sum(({ threw }) => threw),
    dropped: sum(({ dropped }) => dropped),
    undecided: sum(({ undecided }) => undecided),
    total: sum(({ total }) => total),
    longest: most(({ longest }) => longest),
    histogram: Array.from({ length: most(({ histogram }) => histogram.length) }, (_, at) =>
      sum(({ histogram }) => histogram[at]),
    ),
  };
}

/** One that only some processes say has their names in front. */
function sentences(reported: readonly Reported[], of: (status: ProbeStatus) => readonly string[]): string[] {
  return [...new Set(reported.flatMap(([, status]) => of(status)))].map((text) => {
    const sayers = reported.filter(([, status]) => of(status).includes(text)).map(([one]) => processLabel(one));
    return sayers.length === reported.length ? text : `${sayers.join(", ")}: ${text}`;
  });
}

/** Watches by name, then each file's probes by line. */
export function byFile(summaries: readonly ProbeSummary[]): [file: string | undefined, ProbeSummary[]][] {
  const sorted = summaries.toSorted(
    (a, b) => (a.probe.file ?? "").localeCompare(b.probe.file ?? "") || a.line - b.line || a.key.localeCompare(b.key),
  );
  return [...new Set(sorted.map(({ probe }) => probe.file))].map((file) => [
    file,
    sorted.filter(({ probe }) => probe.file === file),
  ]);
}
