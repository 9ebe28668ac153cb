using System.Runtime.CompilerServices;
using Inspector.Agent.Hosting;
using Inspector.Guard;

namespace Inspector.Agent.Extensions.Panels;

/// <summary>
/// Runs a request's callbacks for real, all on one thread. A call that overstays is remembered until it returns, and is not made
/// again meanwhile. So a panel that refreshes every second loses one thread and one cell to it.
/// </summary>
internal sealed class RealCaller : Caller
{
    // Per panel and over all connections, so that a panel which hangs uses up nobody's calls but its own.
    private static readonly ConditionalWeakTable<object, Ledger> Ledgers = [];

    private readonly Ledger _ledger;
    private readonly ActorCall _request;
    private volatile Site? _current;
    private volatile bool _isLate;

    private RealCaller(Ledger ledger, ActorCall request) => (_ledger, _request) = (ledger, request);

    public override bool IsAbandoned => _isLate || _request.IsCancelled;

    /// <summary>After a call that overstays, the work starts once more without it.</summary>
    public static Outcome<T> Run<T>(PanelEntry panel, ActorCall request, Func<Caller, T> work)
    {
        var first = Try(panel, request, work);
        return first.Failure?.Code == ErrorCode.TimedOut && !request.IsCancelled ? Try(panel, request, work) : first;
    }

    public static Outcome<(object? Result, Exception? Thrown)> RunAction(PanelEntry panel, string name, Func<object?> action) =>
        AppCode.Run($"the action '{name}'", readOnly: false, action, LedgerOf(panel).Actions);

    protected override Verdict Call(Callback callback, object? item, int? most)
    {
        if (IsAbandoned) return default;
        foreach (var stuck in _ledger.Stuck)
        {
            if (stuck._current is { } site && site.Function == callback.Function && site.IsAbout(item))
                return new(null, Refusal: new(RefusalKind.Budget, $"has not returned after {Limits.AppCodeSeconds} s, and goes on in the app"));
        }

        try
        {
            _current = new(callback.Function, item);
            return new(Invoke(callback.Function, item, most ?? -1));
        }
        catch (Exception thrown)
        {
            return new(null, thrown);
        }
        finally
        {
            _current = null;
        }
    }

    private static Ledger LedgerOf(PanelEntry panel) => Ledgers.GetOrCreateValue(panel.Roots.Function);

    private static Outcome<T> Try<T>(PanelEntry panel, ActorCall request, Func<Caller, T> work)
    {
        var ledger = LedgerOf(panel);
        var caller = new RealCaller(ledger, request);
        var ran = AppCode.Run($"the callbacks of '{panel.Name}'", readOnly: false, Read, ledger.Readings);
        if (ran.Failure?.Code == ErrorCode.TimedOut)
        {
            caller._isLate = true;
            lock (ledger) ledger.Stuck = [.. ledger.Stuck.Where(other => other._current is not null), caller];
        }

        if (ran.Failed) return ran.Failure;
        if (ran.Value.Thrown is not { } fault) return (T)ran.Value.Result!;
        AgentLog.Report($"Reading the panel '{panel.Name}'", fault);
        return new Failure(ErrorCode.Internal, $"Inspector failed while reading '{panel.Name}': {fault.Message}");

        // A refresh is not the app's doing, so what it throws or logs would only bury what the app does.
        object? Read()
        {
            OwnWork.IsRunning = true;
            return work(caller);
        }
    }

    private sealed record Site(Func<object?, object?> Function, object? Item)
    {
        // Each reading boxes a struct anew, and its Equals may be the app's.
        public bool IsAbout(object? item) => ReferenceEquals(Item, item) || (item is ValueType or string && CellText.Of(item) == CellText.Of(Item));
    }

    private sealed class Ledger
    {
        public CallCount Readings { get; } = new();

        public CallCount Actions { get; } = new();

        public RealCaller[] Stuck { get; set; } = [];
    }
}
