using System.Runtime.CompilerServices;
using Inspector.Agent.Values;

namespace Inspector.Agent.Formatters;

/// <summary>A value that a formatter has embedded with a config, which the value's own formatter gets.</summary>
internal sealed record Configured(Value Value, object Config) : Node
{
    public static Value Of(object? value, object? config) => config is null || value is null ? Value.Of(value) : new Configured(Value.Of(value), config);

    public static Value Unwrap(Value value) => value.Reference is Configured configured ? configured.Value : value;

    public override View View() => Views.Of(Value);

    // Never through the config's own methods.
    public bool Equals(Configured? other) => other is not null && Value.Equals(other.Value) && ReferenceEquals(Config, other.Config);

    public override int GetHashCode() => Value.GetHashCode() + RuntimeHelpers.GetHashCode(Config);
}
