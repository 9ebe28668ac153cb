import type { ProbeSummary } from "./probe-summary";

/** What a probe does beyond its kind, such as `"total {sum}" when sum > 3, with stack`. Not yet safe to show. */
export function wishText({ probe: { message, when, stack } }: ProbeSummary): string {
  const said = [message && `"${message}"`, when && `when ${when}`].filter(Boolean).join(" ");
  return [said, stack && "with stack"].filter(Boolean).join(", ");
}

export function movedText({ probe, line }: ProbeSummary): string | undefined {
  return probe.line && line !== probe.line ? `Moved from line ${probe.line}, which has no code.` : undefined;
}
