using Inspector.Guard.Copying;
using Inspector.Guard.Trust;

namespace Inspector.Guard;

/// <summary>Runs code so that it changes nothing that existed before, or refuses. Any number of threads may use one at once.</summary>
public sealed class Evaluator(Host host, Budget budget)
{
    private const int MostRestarts = 40, MostWhenBusy = 3;

    private readonly Lazy<string?> _shortcoming = new(() => SelfTest.Run(host, budget));
    private CopyCache _copies = new(host);

    /// <summary>Why nothing can be evaluated on this runtime, or null. The first use finds out.</summary>
    public string? Shortcoming => _shortcoming.Value;

    /// <summary>How many compiled copies are kept now.</summary>
    public int Copies => _copies.Count;

    /// <summary>Why no evaluation has been possible, without finding out if none was tried.</summary>
    public string? KnownShortcoming => _shortcoming.IsValueCreated ? Shortcoming : null;

    /// <summary>The entries of the trust list and of the list of caches that no kept copy relies on. Tests hold this to be empty.</summary>
    public IEnumerable<string> Unused =>
        TrustList.Entries.Where(entry => !_copies.Relied.ContainsKey(entry)).Select(entry => $"{entry.Types}: {entry.Methods}")
            .Concat(Caches.Entries.Append(Caches.Lambdas).Append(Caches.EventSources).Where(cache => !_copies.Relied.ContainsKey(cache)).Select(cache => cache.Reason));

    public Verdict Call(MethodBase method, object? receiver, params object?[] arguments) => Run(evaluation => evaluation.Call(method, receiver, arguments));

    /// <summary>The work may be run several times, and must do nothing but call into its evaluation.</summary>
    public Verdict Run(Func<Evaluation, object?> work) => Run(work, budget);

    /// <summary>For a thread that has at least this much stack to spare.</summary>
    public Verdict RunDeep(Func<Evaluation, object?> work, int stackBytes) => Run(work, budget with { StackBytes = stackBytes });

    /// <summary>Null if the work needs anything compiled, or more than these steps.</summary>
    public Verdict? TryQuickly(Func<Evaluation, object?> work, int steps) =>
        _shortcoming.IsValueCreated && Run(work, budget with { Steps = steps, NewCopies = 0 }) is { Refusal: null or { Kind: not RefusalKind.Budget } } verdict ? verdict : null;

    /// <summary>Evaluations that are under way keep the copies that they began with.</summary>
    public void DropAll() => _copies = new(host);

    /// <summary>Drops the copies if they would keep an unloadable assembly alive.</summary>
    public void DropCollectible()
    {
        if (_copies.HoldsCollectible) DropAll();
    }

    private Verdict Run(Func<Evaluation, object?> work, Budget allowed)
    {
        if (Shortcoming is not null) return new(null, null, new(RefusalKind.Unchecked, "cannot be checked on this runtime"));
        if (_copies.Count > budget.KeptCopies) DropAll();

        // Starting again is free of consequence, since nothing was changed.
        for (int attempt = 0, busy = 0; attempt < MostRestarts; attempt++)
        {
            if (new Evaluation(_copies, allowed).Run(work) is not { } verdict) continue;
            if (verdict.Refusal?.Kind != RefusalKind.Busy || ++busy == MostWhenBusy) return verdict;
            Thread.Yield();
        }

        return new(null, null, new(RefusalKind.Budget, "keeps reaching code that has to be prepared first"));
    }
}
