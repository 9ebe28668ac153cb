using System.Diagnostics;
using Inspector.Agent.Traces;

namespace Inspector.Agent.Resources;

/// <summary>
/// A record as the app's thread has left it. All that can wait is left to <see cref="Fill"/>, on a feed's thread.
/// It holds none of the app's objects: those are in <see cref="KeptValues"/>, whose size and lifetime are bounded.
/// </summary>
internal abstract class Captured(ResourceKind kind, long id = 0, long time = 0)
{
    private const int BaseBytes = 200;

    private static long _lastId;

    public static long Now => TimeOf(DateTime.UtcNow);

    public ResourceKind Kind => kind;

    public long Id { get; } = id == 0 ? NextId() : id;

    public long Time { get; } = time == 0 ? Now : time;

    public int Thread { get; init; } = Environment.CurrentManagedThreadId;

    public StackTrace? Stack { get; init; }

    /// <summary>The span that it happened in.</summary>
    public SpanIds? Span { get; init; } = SpanFlow.Current;

    public Snapshot[] Values { get; init; } = [];

    public ErrorSnapshot[]? Errors { get; init; }

    /// <summary>Whether another record will take its place, so that losing it is no drop.</summary>
    public virtual bool IsInterim => false;

    /// <summary>Roughly its size, both in memory and on the wire.</summary>
    public int Bytes
    {
        get
        {
            if (field > 0) return field;
            var bytes = BaseBytes + OwnBytes + Stacks.BytesOf(Stack);
            foreach (var value in Values) bytes += value.Bytes;
            foreach (var error in Errors ?? []) bytes += error.Bytes;
            return field = bytes;
        }
    }

    protected virtual int OwnBytes => 0;

    public static long TimeOf(DateTime utc) => (utc.Ticks - DateTime.UnixEpoch.Ticks) / TimeSpan.TicksPerMicrosecond;

    public static long NextId() => Interlocked.Increment(ref _lastId);

    /// <summary>Adds the kind's own payload.</summary>
    public abstract Resource Fill(Resource resource, BatchWriter batch);
}

/// <summary>A note, or a count of records that were dropped.</summary>
internal sealed class Remark(ResourceKind kind, string? note, long dropped = 0) : Captured(kind)
{
    public override Resource Fill(Resource resource, BatchWriter batch) => resource with { Thread = 0, TraceId = null, SpanId = null, Note = note, Dropped = dropped };
}
