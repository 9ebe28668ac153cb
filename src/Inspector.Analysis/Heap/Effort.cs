using System.Diagnostics;

namespace Inspector.Analysis.Heap;

/// <summary>How long work tells of its progress, and learns that it was cancelled.</summary>
internal sealed class Effort(Action<HeapProgress>? report, CancellationToken cancellation)
{
    /// <summary>Loops call <see cref="Tell"/> where their counter has none of these bits.</summary>
    public const int Stride = 0xFFFF;

    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(100);

    private string? _step;
    private long _told;

    public Effort Silent => new(null, cancellation);

    public void Tell(string step, double share)
    {
        cancellation.ThrowIfCancellationRequested();
        if (report is null || (step == _step && Stopwatch.GetElapsedTime(_told) < Interval)) return;
        (_step, _told) = (step, Stopwatch.GetTimestamp());
        report(new HeapProgress { Step = step, Share = Math.Clamp(share, 0, 1) });
    }
}
