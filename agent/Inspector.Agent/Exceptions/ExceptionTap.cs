using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;
using Inspector.Agent.Resources;

namespace Inspector.Agent.Exceptions;

internal sealed class ExceptionTap : Tap
{
    private readonly ConditionalWeakTable<Exception, object?> _thrown = [];

    public ExceptionTap() => AppDomain.CurrentDomain.FirstChanceException += OnFirstChance;

    /// <summary>It goes to every client that watches, however far behind.</summary>
    public static void RecordUnhandled(Exception exception)
    {
        Captured? record = null;
        foreach (var sink in Recorder.Sinks.Where(sink => sink.Wishes.Watches(ResourceKind.Exception))) sink.Add(record ??= Capture(exception, isUnhandled: true));
    }

    public override void Dispose() => AppDomain.CurrentDomain.FirstChanceException -= OnFirstChance;

    private static ExceptionRecord Capture(Exception exception, bool isUnhandled)
    {
        var (id, values) = (Captured.NextId(), new Snapshots());
        values.Add("exception", exception);
        return new ExceptionRecord(id, isUnhandled) { Errors = ErrorSnapshot.Chain(exception, isUnhandled ? null : Stacks.Take()), Values = values.Finish(ResourceKind.Exception, id) };
    }

    private void OnFirstChance(object? sender, FirstChanceExceptionEventArgs arguments) => Recorder.Contain((Tap: this, arguments.Exception), static seen =>
    {
        // A new throw starts the exception's trace anew. An await or a bare "throw;" adds to it.
        var isRethrow = !seen.Tap._thrown.TryAdd(seen.Exception, null) && new StackTrace(seen.Exception, fNeedFileInfo: false).FrameCount > 1;
        if (!isRethrow) Recorder.Publish(ResourceKind.Exception, () => Capture(seen.Exception, isUnhandled: false));
    });

    private sealed class ExceptionRecord(long id, bool isUnhandled) : Captured(ResourceKind.Exception, id)
    {
        public override Resource Fill(Resource resource, BatchWriter batch) =>
            resource with { Stack = resource.Errors?[0].Stack, Exception = new ExceptionEntry { Unhandled = isUnhandled } };
    }
}
