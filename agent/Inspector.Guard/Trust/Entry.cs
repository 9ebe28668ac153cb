namespace Inspector.Guard.Trust;

internal enum Arguments
{
    /// <summary>Only overloads that take <see cref="PlainTypes"/> are trusted, and each argument is checked. Others are copied.</summary>
    Plain,

    /// <summary>All overloads without pointers are trusted, since none calls into an argument or writes to one but the one named.</summary>
    Any,
}

/// <summary>An argument that the method writes to, counting "this": an array, or an address with perhaps a count in another argument.</summary>
internal sealed record Written(int Argument, int? Count = null);

/// <summary>A method of <see cref="Running.Conditions"/> that must hold for an argument.</summary>
internal sealed record Condition(string Test, int Argument);

/// <summary>Methods of the base library that run for real, or that a method of ours stands in for.</summary>
/// <param name="types">Full names, separated by spaces.</param>
/// <param name="methods">Names, separated by spaces. "name/2" is the overloads with two parameters, and "name*" all names that start so.</param>
/// <param name="reason">Why that is safe.</param>
internal sealed class Entry(string types, string methods, string reason)
{
    private string[]? _patterns;

    public string Types => types;

    public string Methods => methods;

    public string Reason => reason;

    public Arguments Arguments { get; init; }

    /// <summary>Whether they may consult the current culture, which an app can subclass.</summary>
    public bool UsesCulture { get; init; }

    /// <summary>Whether they throw on a null string or a bad index. Those cases are copied, so that nothing is really thrown.</summary>
    public bool RejectsNull { get; init; }

    /// <summary>Whether the result is always a new object, which the evaluation may then write to.</summary>
    public bool ReturnsNew { get; init; }

    /// <summary>Whether a stand-in may return nothing, because the result only goes to another stand-in, which ignores it.</summary>
    public bool ReturnsDefault { get; init; }

    /// <summary>Whether the last argument is a cache, so that the overload without it is called instead.</summary>
    public bool DropsLast { get; init; }

    public Written? Writes { get; init; }

    public Condition? Condition { get; init; }

    /// <summary>The class whose method of the same name runs instead. It takes the first arguments, then the evaluation.</summary>
    public Type? StandIns { get; init; }

    public bool Names(MethodBase method)
    {
        foreach (var pattern in _patterns ??= methods.Split(' '))
        {
            var matches = pattern[^1] == '*' ? method.Name.AsSpan().StartsWith(pattern.AsSpan(..^1), StringComparison.Ordinal)
                : pattern.Length > 2 && pattern[^2] == '/' ? method.Name.AsSpan().SequenceEqual(pattern.AsSpan(..^2)) && method.GetParameters().Length == pattern[^1] - '0'
                : method.Name == pattern;
            if (matches) return true;
        }

        return false;
    }
}

/// <summary>How one method is trusted. An attempt is the TryParse that is called in place of a Parse.</summary>
internal sealed record Trusted(Entry Entry, MethodInfo? StandIn = null, MethodInfo? Attempt = null, MethodInfo? Shorter = null);
