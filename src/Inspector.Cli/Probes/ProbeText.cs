using Inspector.Cli.Output;

namespace Inspector.Cli.Probes;

/// <summary>A probe's status in sentences.</summary>
internal static class ProbeText
{
    public static string State(Probe probe, ProbeStatus status)
    {
        var moved = status.Line is { } line && line != probe.Line ? $"Line {probe.Line} has no code, so the probe has moved to line {line}. " : "";
        if (status.State != ProbeState.Armed) return $"{moved}{status.Problem} Waiting for an assembly that has it.";
        return probe.Kind == ProbeKind.Watch
            ? $"Armed in {Words.Counted(status.Methods, "method")} for {probe.Method}."
            : $"{moved}Armed at {probe.File}:{status.Line}{(status.Methods > 1 ? $", in {status.Methods} methods" : "")}.";
    }

    public static IEnumerable<string> Totals(Probe probe, ProbeStatus status)
    {
        if (status.State != ProbeState.Armed)
        {
            yield return $"The probe was never armed. {status.Problem}";
            yield break;
        }

        (long Count, string What)[] parts = [(status.Threw, "threw"), (status.Undecided, "undecided"), (status.Dropped, $"not recorded, past {Limits.HitsPerSecond:N0} a second")];
        var calls = probe.Kind == ProbeKind.Watch ? Words.Counted(status.Calls, "call") : Words.Counted(status.Calls, "pass", "passes");
        yield return $"In all: {calls}, {Words.Counted(status.Hits, "hit")}{string.Concat(parts.Where(part => part.Count > 0).Select(part => $", {Words.Number(part.Count)} {part.What}"))}.";
        if (status.Histogram.Sum() is > 0 and var timed)
            yield return $"Duration: mean {Quantity.Brief(status.Total / timed)}, p50 {Bound(status, 0.5)}, p95 {Bound(status, 0.95)}, p99 {Bound(status, 0.99)}, max {Quantity.Brief(status.Longest)}.";
    }

    // The histogram tells only the power of two that a share of the hits stayed under.
    private static string Bound(ProbeStatus status, double share)
    {
        var (wanted, below) = (share * status.Histogram.Sum(), 0L);
        return "≤ " + Quantity.Brief(Math.Min(Math.Pow(2, status.Histogram.TakeWhile(count => (below += count) < wanted).Count()), status.Longest));
    }
}
