namespace Inspector.Protocol;

public abstract record PathStep;

/// <summary>Name, Name&lt;T&gt;, Name() or Name("argument").</summary>
public sealed record NameStep(string Name, IReadOnlyList<TypeSyntax> TypeArguments, string? Argument = null) : PathStep
{
    public override string ToString() => TypeArguments.Count == 0 ? Name : $"{Name}<{string.Join(", ", TypeArguments)}>";
}

/// <summary>What stands between square brackets. A quoted index is held unescaped.</summary>
public sealed record IndexStep(string Text, char? Quote) : PathStep
{
    public string Literal => Quote is { } quote ? CSharpLiteral.Quote(Text, quote) : Text;

    public override string ToString() => $"[{Literal}]";
}

/// <summary>A type argument: dotted names or a tuple's elements, then any of ? and [].</summary>
public sealed record TypeSyntax(IReadOnlyList<NameStep> Names, IReadOnlyList<TypeSyntax> TupleElements, string Suffix)
{
    /// <summary>Each place in List&lt;&gt; or Dictionary&lt;,&gt;.</summary>
    public static readonly TypeSyntax Omitted = new([], [], "");

    public override string ToString() => this == Omitted ? "" : (Names.Count > 0 ? string.Join('.', Names) : $"({string.Join(", ", TupleElements)})") + Suffix;
}
