using System.Diagnostics;
using System.Reflection;
using Inspector.Agent.Probes.Conditions;
using Inspector.Agent.Resources;
using Inspector.Agent.Traces;
using Inspector.Agent.Values;

namespace Inspector.Agent.Probes;

/// <summary>One call that a watch has admitted, from its start until it, or the task that it returns, has ended.</summary>
internal sealed class WatchedCall
{
    private const string SpanSource = "Inspector.Probes";

    private readonly Binding _binding;
    private readonly long _time;
    private readonly int _thread = Environment.CurrentManagedThreadId;
    private long _started;

    // The first is null for a call that is only counted. The second stands in until the condition has been decided.
    private Snapshots? _values;
    private readonly Value[]? _arguments;
    private List<(string Name, Value Value)>? _written;
    private readonly OwnSpan? _span;
    private readonly SpanIds? _within;
    private StackTrace? _stack;
    private bool _isDropped;

    private WatchedCall(Binding binding, nint table, WatchedCall? next)
    {
        (_binding, Next) = (binding, next);
        if (binding.DecidesAtEnd)
        {
            _arguments = Array.ConvertAll(binding.Variables, variable => IsShown(variable) ? variable.Read(table, Scope.SpanItems) : default);
        }
        else if (TryRecord())
        {
            _values = Preview(index => binding.Variables[index].Read(table));
            _stack = Probe.Wish.Stack ? Stacks.Take() : null;
            _span = OwnSpans.Begin(binding.Layout.Name, SpanSource);
        }

        if (IsWanted) (_time, _within) = (Captured.Now, OwnSpans.Current);
    }

    /// <summary>That of another watch on the same method.</summary>
    private WatchedCall? Next { get; }

    private ActiveProbe Probe => _binding.Probe;

    private bool IsWanted => _values is not null || _arguments is not null;

    public static WatchedCall? Begin(Binding binding, nint table, WatchedCall? next) => binding.Admits(table) ? new WatchedCall(binding, table, next) : null;

    /// <summary>For this and the next ones, which share their times so that none measures another's recording.</summary>
    public void StartAll()
    {
        var now = Stopwatch.GetTimestamp();
        for (var call = this; call is not null; call = call.Next)
        {
            call._started = now;
            call._span?.Restart(now);
        }
    }

    /// <summary>The method is about to return, or an exception is leaving it.</summary>
    public void ReturnAll(nint table, object? thrown)
    {
        var now = Stopwatch.GetTimestamp();
        for (var call = this; call is not null; call = call.Next) call.Return(table, thrown, now);
    }

    // A hit that nobody listens for is not lost to anybody.
    private bool TryRecord()
    {
        var isRecorded = Probe.TryRecord();
        _isDropped = !isRecorded && Probe.CanRecord;
        return isRecorded;
    }

    private void Return(nint table, object? thrown, long ended)
    {
        var layout = _binding.Layout;
        _span?.Leave();
        if (_arguments is not null && Probe.Wish.Stack && Probe.CanRecord) _stack = Stacks.Take();
        if (thrown is not null)
        {
            Finish(ended, null, Value.Of(thrown));
            return;
        }

        if (IsWanted && Array.Exists(layout.Arguments, static slot => slot.IsWritable)) _written = [.. layout.Arguments.Where(static slot => slot.IsWritable).Select(slot => (slot.Name, slot.Read(table)))];
        var returned = layout.Method is ConstructorInfo ? layout.This : layout.Result;
        if (returned is not null && AwaitedOutcome.IsAwaitable(returned.Type)) Await(ended, returned.Read(table));
        else Finish(ended, IsWanted ? returned?.Read(table) : null, null);
    }

    /// <summary>The task that the method returned has completed.</summary>
    public void Complete(long ended, Value task)
    {
        var outcome = AwaitedOutcome.Of(task, _binding.Layout.Result!.Type);
        Finish(ended, outcome.Result, outcome.Exception, outcome.Note);
    }

    private void Await(long ended, Value awaitable)
    {
        if (AwaitedOutcome.TaskOf(awaitable) is not { IsCompleted: false } task) Complete(ended, awaitable);
        else if (!Probe.OpenCalls.TryFollow(task, this)) Finish(ended, awaitable, null, $"Its task was not followed, because {Limits.OpenCalls:N0} others of this probe are pending.");
    }

    // A constructor's object is its result.
    private bool IsShown(Reading.Variable variable) => !variable.Slot.IsOut && !(variable.Slot == _binding.Layout.This && _binding.Layout.Method is ConstructorInfo);

    private Snapshots Preview(Func<int, Value> read)
    {
        var values = new Snapshots();
        for (var i = 0; i < _binding.Variables.Length; i++)
        {
            if (IsShown(_binding.Variables[i])) values.Add(_binding.Variables[i].Name, read(i));
        }

        return values;
    }

    private void Finish(long ended, Value? result, Value? exception, string? note = null)
    {
        var nanoseconds = (long)((ended - _started) * (1e9 / Stopwatch.Frequency));
        if (_arguments is { } arguments)
        {
            if (!Probe.Decide(_binding.ScopeOf(name => Find(name, result, exception, nanoseconds)))) return;
            if (TryRecord()) _values = Preview(index => arguments[index]);
        }

        Probe.Totals.CountHit(_isDropped, exception is not null, nanoseconds);
        if (_values is not { } values) return;

        var given = values.Count;
        foreach (var (name, value) in _written ?? []) values.Add(name, value);
        if ((exception ?? result) is { } outcome) values.Add(exception is null ? "result" : "exception", outcome);
        EndSpan(ended, values, given, exception?.Reference as Exception);

        var id = Captured.NextId();
        var entry = new HitEntry { Probe = Probe.Key, Method = _binding.Layout.Name, Place = 0, Outcomes = values.Count - given, Duration = nanoseconds / 1000.0, Note = note };
        Probe.Publish(() => new HitRecord(id, _time, _binding.Layout.Method, null, entry)
        {
            Thread = _thread,
            Span = _within,
            Stack = _stack,
            Values = values.Finish(ResourceKind.Hit, id),
            Errors = exception?.Reference is Exception error ? ErrorSnapshot.Chain(error) : null,
        });
    }

    private void EndSpan(long ended, Snapshots values, int given, Exception? error)
    {
        if ((_span ?? (_arguments is null ? null : OwnSpans.Since(_time, _binding.Layout.Name, SpanSource, _within))) is not { } span) return;
        for (var i = 0; i < values.Count; i++) span.Set((i < given ? "argument." : "outcome.") + values[i].Name, GripText.Of(values[i].Grip));
        span.End(error, ended);
    }

    // Parameters are as they were passed, except that an out parameter has only its later value.
    private Value? Find(string name, Value? result, Value? exception, long nanoseconds) => Array.FindIndex(_binding.Variables, variable => variable.Name == name) switch
    {
        < 0 => name.TrimStart('$') switch { "result" => result ?? default, "exception" => exception ?? default, "duration" => Value.Of(nanoseconds / 1e6), _ => (Value?)null },
        var index when _binding.Variables[index].Slot.IsOut => _written?.Find(written => written.Name == name).Value ?? default,
        var index => _arguments![index],
    };
}
