namespace Inspector.Guard;

/// <summary>How an evaluation ended: with a value, with an exception that the code threw, or refused.</summary>
public readonly record struct Verdict(object? Value, Exception? Thrown = null, Refusal? Refusal = null)
{
    public bool HasValue => Thrown is null && Refusal is null;
}

/// <summary>Why the code was stopped, as the rest of a sentence: "would write `_cache` in `Customer.get_Orders`".</summary>
public sealed record Refusal(RefusalKind Kind, string Reason)
{
    /// <summary>Whether it was on its way to exit, or to overflow the stack.</summary>
    public bool MayEndProcess => Reason == Running.Stop.TooDeep || Reason.StartsWith(Trust.Effects.Ending, StringComparison.Ordinal);
}

public enum RefusalKind
{
    /// <summary>It would write, do I/O, start work or run a static constructor.</summary>
    Effect,

    /// <summary>It would wait for a lock that another thread holds just now.</summary>
    Busy,

    /// <summary>It takes more steps, time, stack or memory than its budget.</summary>
    Budget,

    /// <summary>It does something that the guard cannot check.</summary>
    Unchecked,
}
