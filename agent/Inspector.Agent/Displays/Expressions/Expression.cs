namespace Inspector.Agent.Displays.Expressions;

/// <summary>The part of C# that display templates use. The real compiler is far too heavy to load into a target.</summary>
internal abstract class Expression;

internal sealed class Invalid(string reason) : Expression
{
    public string Reason => reason;
}

internal sealed class Literal(object? value) : Expression
{
    public object? Value => value;
}

/// <summary>A member of the target, or without one a name in scope: "this", a member or a type. With arguments it is a call, and without a name an index.</summary>
internal sealed class Access(Expression? target, string? name, List<Expression>? arguments, bool isConditional = false) : Expression
{
    public Expression? Target => target;

    public string? Name => name;

    public List<Expression>? Arguments => arguments;

    public bool IsConditional => isConditional;

    /// <summary>The names so far, if there is nothing but names: they may spell a type.</summary>
    public string? Dotted => arguments is not null || isConditional ? null : target is null ? name : (target as Access)?.Dotted is { } start ? start + "." + name : null;

    /// <summary>The type that they spell, once it has been found.</summary>
    public Type? Spelled { get; set; }
}

/// <summary>An operator with one, two or, for "?", three operands. A cast has its type's keyword for an operator.</summary>
internal sealed class Operation(string symbol, params Expression[] operands) : Expression
{
    public string Symbol => symbol;

    public Expression[] Operands => operands;
}
