using System.Diagnostics.CodeAnalysis;

namespace Inspector.Protocol;

/// <summary>The result of a request that has none to give.</summary>
public sealed class Done
{
    private Done()
    {
    }

    public static Done Value { get; } = new();
}

/// <summary>
/// A result or a failure. Expected failures are returned, not thrown:
/// a throw inside the agent would run the app's first-chance exception handlers.
/// </summary>
public readonly struct Outcome<T>
{
    private Outcome(T value, Failure? failure) => (Value, Failure) = (value, failure);

    /// <summary>Meaningful only where the outcome has not failed.</summary>
    public T Value { get; }

    public Failure? Failure { get; }

    [MemberNotNullWhen(true, nameof(Failure))]
    public bool Failed => Failure is not null;

    /// <summary>For an interface type, which C# does not convert by itself.</summary>
    internal static Outcome<T> Of(T value) => new(value, null);

    public static implicit operator Outcome<T>(T value) => new(value, null);

    public static implicit operator Outcome<T>(Failure failure) => new(default!, failure);
}
