using System.Diagnostics;
using Inspector.Agent.Hosting;
using Inspector.Agent.Resources;
using Inspector.Agent.Targets;
using Inspector.Agent.Values;

namespace Inspector.Agent.Probes;

/// <summary>The threads that one connection holds at pause points. This is the one place where an app's thread waits for a client, and only for a stated time.</summary>
internal sealed class Holds(Session session)
{
    private readonly List<Hold> _held = [];
    private readonly object _telling = new();
    private Hold? _entered;

    /// <summary>Called on a thread of ours after each change.</summary>
    public Action<IReadOnlyList<HeldThread>>? Changed { get; set; }

    /// <summary>Null where no more threads may be held, or the probe has gone.</summary>
    public Hold? TryBegin(ActiveProbe probe, StackTrace stack, List<(string Name, Value Value)> variables)
    {
        var hold = new Hold(this, probe, stack, variables);
        lock (_held)
        {
            if (_held.Count >= Limits.HeldThreads || probe.IsClosed) return null;
            _held.Add(hold);
        }

        return hold;
    }

    public List<HeldThread> List()
    {
        Hold[] held;
        lock (_held) held = [.. _held];
        return [.. held.Select(hold => hold.Describe())];
    }

    /// <summary>False if there was none.</summary>
    public bool Resume(Predicate<Hold> which)
    {
        lock (_held)
        {
            if (_entered is not null && which(_entered)) Leave();
            Monitor.PulseAll(_held);
            return _held.RemoveAll(which) > 0;
        }
    }

    /// <summary>Lends its variables to the console. Null once it has gone on.</summary>
    public Node? Enter(long id)
    {
        lock (_held)
        {
            if (_held.Find(hold => hold.Id == id) is not { } found) return null;
            Leave();
            _entered = found;
            session.HeldVariables = found.Variables.Where(variable => variable.Value.Reference is not Node or Reading.SpanCopy { Whole: not null } && Computing.Lens.Unboxable(variable.Value) is null)
                .ToDictionary(variable => variable.Name == "this" ? "$this" : variable.Name, variable => variable.Value.Reference is Reading.SpanCopy span ? span.Whole : variable.Value.ToObject());
            return new Reading.StructCopy("locals", found.Variables.ConvertAll(variable => Row.Fact(variable.Name, variable.Value)));
        }
    }

    private void Leave() => (_entered, session.HeldVariables) = (null, null);

    private void Tell() => AgentThread.Start("Inspector holds", () =>
    {
        lock (_telling) Changed?.Invoke(List());
    });

    internal sealed class Hold(Holds owner, ActiveProbe probe, StackTrace stack, List<(string Name, Value Value)> variables)
    {
        private readonly int _thread = Environment.CurrentManagedThreadId;
        private readonly long _until = Captured.Now + (Limits.HoldSeconds * 1_000_000L), _deadline = Environment.TickCount64 + (Limits.HoldSeconds * 1000);

        public long Id { get; } = Captured.NextId();

        public ActiveProbe Probe => probe;

        public List<(string Name, Value Value)> Variables => variables;

        public HeldThread Describe() => new() { Id = Id, Probe = probe.Key, Thread = _thread, Stack = BatchWriter.ChainOf(stack), Until = _until };

        public void Wait()
        {
            try
            {
                owner.Tell();
                lock (owner._held)
                {
                    while (owner._held.Contains(this) && _deadline - Environment.TickCount64 is > 0 and var left) Monitor.Wait(owner._held, (int)left);
                }
            }
            finally
            {
                owner.Resume(hold => hold == this);
                owner.Tell();
            }
        }
    }
}
