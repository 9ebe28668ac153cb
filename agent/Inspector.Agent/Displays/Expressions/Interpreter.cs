using System.Reflection;
using Inspector.Agent.Types;
using Inspector.Agent.Values;
using Inspector.Guard;

namespace Inspector.Agent.Displays.Expressions;

/// <summary>Names that come before all members, as a method's parameters and locals do.</summary>
internal interface IVariables
{
    bool Has(string name);

    /// <summary>May fail the interpreter.</summary>
    object? Read(string name, Interpreter interpreter);
}

/// <summary>Evaluates an expression by the real types of its values. All that it reads or calls of the app's goes through the guard.</summary>
internal sealed class Interpreter(Evaluation evaluation, object? self, Type scope, IVariables? variables = null)
{
    // What "?." gives for the rest of its chain.
    private static readonly object Absent = new();

    /// <summary>What is wrong with the expression, if anything is.</summary>
    public string? Error { get; private set; }

    private bool HasFailed => Error is not null || evaluation.HasFailed;

    /// <summary>Why an evaluation has no value, going on from "it". The interpreter is null where the guard never started one.</summary>
    public static string? ProblemOf(Verdict verdict, Interpreter? interpreter) =>
        verdict.Refusal?.Reason ?? (verdict.Thrown is { } thrown ? "threw " + Describer.Summary(Value.Of(thrown)) : interpreter?.Error is { } error ? "failed: " + error : null);

    public object? Run(Expression expression) => Evaluate(expression) switch
    {
        Static => Fail($"`{TypeNames.Short(self?.GetType() ?? scope)}` has no member `{((Access)expression).Dotted}`"),
        var value => value == Absent ? null : value,
    };

    public object? Fail(string error)
    {
        if (!HasFailed) Error = error;
        return null;
    }

    /// <summary>Null, and nothing is called, if no candidate takes these arguments.</summary>
    public Func<object?>? Bind(IEnumerable<MethodInfo> candidates, object? receiver, object?[] arguments) =>
        Overloads.Choose(candidates, arguments) is var (method, passed) ? () => evaluation.Call(method, receiver, passed) : null;

    private object? Evaluate(Expression expression) => HasFailed ? null : expression switch
    {
        // A probe's expression runs on the app's thread, however deep that is.
        _ when !System.Runtime.CompilerServices.RuntimeHelpers.TryEnsureSufficientExecutionStack() => Fail("the thread's stack is nearly full"),
        Literal literal => literal.Value,
        Access access => Evaluate(access),
        Operation { Symbol: "(", Operands: [var inner] } => Run(inner),
        Operation { Symbol: "?", Operands: [var condition, var whenTrue, var whenFalse] } => Run(Truth(condition) ? whenTrue : whenFalse),
        Operation { Symbol: "??", Operands: [var left, var right] } => Run(left) ?? Run(right),
        Operation { Symbol: "&&", Operands: [var left, var right] } => Truth(left) && Truth(right),
        Operation { Symbol: "||", Operands: [var left, var right] } => Truth(left) || Truth(right),
        Operation { Symbol: "is", Operands: [var left, var right] } => Is(Run(left), Evaluate(right)),
        Operation operation => Array.ConvertAll(operation.Operands, Run) is var operands && HasFailed ? null : Operators.Apply(operation.Symbol, operands, this),
        _ => Fail(((Invalid)expression).Reason),
    };

    private bool Truth(Expression condition) => (Run(condition) as bool? ?? Fail("a condition is no `bool`")) is true;

    private object? Is(object? value, object? pattern) =>
        pattern is Static named ? named.Type.IsAssignableFrom(value?.GetType()) : pattern is null || value is null ? pattern == value : Operators.Apply("==", [value, pattern], this);

    private object? Evaluate(Access access)
    {
        if (access is { Target: null, Name: { } variable, Arguments: null } && variables?.Has(variable) == true) return variables.Read(variable, this);
        if (access is { Target: null, Name: "this" or "base", Arguments: null }) return self;
        if (!StartsWithMember(access) && access.Dotted is { } dotted && (access.Spelled ??= LoadedTypes.ByCSharpName(dotted, scope)) is { } spelled) return new Static(spelled);

        var target = access.Target is null ? self ?? new Static(scope) : Evaluate(access.Target);
        if (target == Absent || (target is null && access.IsConditional)) return Absent;
        var arguments = access.Arguments?.ConvertAll(Run).ToArray();
        if (HasFailed) return null;

        // A boxed T? is a T or null, so its own members are answered here and in Read.
        if (target is null) return access.Name == "HasValue" ? false : Fail((access.Target as Access)?.Name is { } name ? $"`{name}` is null" : "a value is null");

        var (type, receiver) = target is Static named ? (named.Type, null) : (target.GetType(), target);
        var types = access.Target is null ? InScope() : TypeShape.Levels(type);
        if (variables is not null && access is { Target: null, Arguments: null } && Members.Value(types, type, access.Name!) is null) return Fail($"there is no variable or member `{access.Name}` here");
        return arguments is null ? Read(types, type, receiver, access.Name!) : Call(types, type, receiver, access.Name, arguments);
    }

    private bool StartsWithMember(Access access) => access.Target is Access inner
        ? StartsWithMember(inner)
        : access.Target is not null || access.Name is "this" or "base" || variables?.Has(access.Name!) == true || InScope().Any(level => level.GetMember(access.Name!, MemberTypes.Field | MemberTypes.Property, Members.Any).Length > 0);

    /// <summary>The declaring type comes first, so that a subclass's member of the same name does not hide what the author meant.</summary>
    private IEnumerable<Type> InScope()
    {
        foreach (var level in TypeShape.Levels(scope).Concat(TypeShape.Levels(self?.GetType() ?? scope))) yield return level;
        for (var outer = scope.DeclaringType; outer is { ContainsGenericParameters: false }; outer = outer.DeclaringType) yield return outer;
    }

    private object? Read(IEnumerable<Type> types, Type type, object? receiver, string name) => Members.Value(types, type, name) switch
    {
        FieldInfo field when field.IsStatic || receiver is not null => evaluation.Read(field, receiver),
        MethodInfo getter when getter.IsStatic || receiver is not null => evaluation.Call(getter, receiver),
        _ when receiver is ValueType && name is "Value" or "HasValue" => name == "Value" ? receiver : true,
        _ => Fail($"`{TypeNames.Short(type)}` has no member `{name}`"),
    };

    private object? Call(IEnumerable<Type> types, Type type, object? receiver, string? name, object?[] arguments)
    {
        var candidates = name is null ? Members.Indexers(type) : Members.Methods(types, type, name).Where(method => method.IsStatic || receiver is not null);
        var call = Bind(candidates, receiver, arguments) ?? (name is not null && receiver is not null ? Bind(Members.Extensions(type, name), null, [receiver, .. arguments]) : null);
        return call is not null ? call() : Fail($"`{TypeNames.Short(type)}` has no {(name is null ? "indexer" : $"method `{name}`")} for these arguments");
    }

    private sealed record Static(Type Type);
}
