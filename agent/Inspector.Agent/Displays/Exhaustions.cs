using Inspector.Agent.Computing;

namespace Inspector.Agent.Displays;

/// <summary>How often in a row some code of a type's author has used up a whole budget. Past the limit, nobody waits for it again.</summary>
internal sealed class Exhaustions
{
    private int _count;

    /// <summary>The rest of a sentence about that code; null while it is worth trying.</summary>
    public string? GivenUp => _count < Limits.Exhaustions ? null : $"is no longer tried: it went past its budget {Limits.Exhaustions} times in a row";

    public void Note(bool exhausted) => _count = exhausted ? _count + 1 : 0;

    public Computed Try(Func<Computed> compute)
    {
        if (GivenUp is { } reason) return Computed.Refuse(RefusalCause.Budget, reason);
        var computed = compute();
        if (computed != Computed.Pending) Note(computed.Refused?.Cause == RefusalCause.Budget);
        return computed;
    }
}
