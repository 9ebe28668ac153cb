using System.Text;
using Inspector.Analysis.Symbols;

namespace Inspector.Analysis.Dumps;

/// <summary>Types as C# writes them, letter for letter as the agent does, so that a dump's census compares with a live one.</summary>
internal sealed class Spelling(bool qualified)
{
    private static readonly Dictionary<string, string> Keywords = "Boolean bool,Byte byte,SByte sbyte,Char char,Int16 short,UInt16 ushort,Int32 int,UInt32 uint,Int64 long,UInt64 ulong,IntPtr nint,UIntPtr nuint,Single float,Double double,Decimal decimal,String string,Object object,Void void"
        .Split(',').Select(pair => pair.Split(' ')).ToDictionary(pair => "System." + pair[0], pair => pair[1]);

    private readonly StringBuilder _text = new();

    public static string Of(DumpedType type, bool qualified)
    {
        if (IsAnonymous(type)) return "anonymous";
        var spelling = new Spelling(qualified);
        spelling.Append(type);
        return spelling._text.Length > Limits.TypeNameChars ? spelling._text.ToString(0, Limits.TypeNameChars) + "…" : spelling._text.ToString();
    }

    /// <summary>Such as "Checkout.Place", or "lambda in Checkout.Place".</summary>
    public static string Method(Dump dump, Definition? type, string name) => GeneratedName.Of(name) switch
    {
        { Kind: 'b', Authored: var outer } => "lambda in " + Method(dump, type, outer),
        { Kind: 'g', Authored: var outer, Tail: var tail } => $"{tail.TrimStart('_').Split('|')[0]} in {Method(dump, type, outer)}",
        { Authored: var outer } => Method(dump, type, outer),
        _ when type is null => name,
        _ when name == "MoveNext" && GeneratedName.Of(type.Name) is { Authored: var authored } => Method(dump, type.Outer, authored),
        _ => name switch { ".ctor" => "new " + Owner(dump, type), ".cctor" => "static " + Owner(dump, type), _ => $"{Owner(dump, type)}.{name}" },
    };

    public static bool IsTuple(DumpedType type) => type.Key?.StartsWith("System.ValueTuple`", StringComparison.Ordinal) == true;

    private static bool IsAnonymous(DumpedType type) =>
        type.Definition?.Name is { } name && (name.StartsWith("<>f__AnonymousType", StringComparison.Ordinal) || name.StartsWith("VB$AnonymousType", StringComparison.Ordinal));

    private static string Owner(Dump dump, Definition type)
    {
        while (type is { Name: ['<', ..], Outer: { } outer }) type = outer;
        return new DumpedType(dump) { Definition = type, Arguments = [.. type.Parameters.Select(dump.Types.Named)] }.Short;
    }

    private static IReadOnlyList<DumpedType> Items(DumpedType tuple) => tuple.Arguments is [_, _, _, _, _, _, _, var rest] && IsTuple(rest) ? [.. tuple.Arguments.Take(7), .. Items(rest)] : tuple.Arguments;

    // A phrase for a closure, a state machine or an async method's task.
    private static string? Phrase(DumpedType type, Definition definition)
    {
        var dump = type.Dump;
        if (definition.Name.EndsWith("AsyncStateMachineBox`1", StringComparison.Ordinal) && type.Arguments is [var result, { Definition: { } machine }])
        {
            var task = result.Definition?.Name == "VoidTaskResult" ? "Task" : $"Task<{result.Short}>";
            return GeneratedName.Of(machine.Name) is { Authored: var method } ? $"{task} of {Method(dump, machine.Outer, method)}" : task;
        }

        return GeneratedName.Of(definition.Name) switch
        {
            { Kind: 'd', Authored: var method } => $"{(definition.MethodNames.Contains("SetStateMachine") ? "state machine" : "iterator")} of {Method(dump, definition.Outer, method)}",
            { Kind: 'c' } when definition.Name.Contains("DisplayClass", StringComparison.Ordinal) =>
                "closure in " + (definition.MethodNames.Select(GeneratedName.Of).FirstOrDefault(made => made is not null) is { Authored: var method } ? Method(dump, definition, method) : Owner(dump, definition)),
            { Kind: 'c' } => "lambdas of " + Owner(dump, definition),
            { Kind: 'e' } => "fixed buffer",
            _ => null,
        };
    }

    private void Append(DumpedType type)
    {
        if (_text.Length > Limits.TypeNameChars) return;
        if (type.Definition is not { } definition) AppendSuffixed(type);
        else if (Keywords.TryGetValue(type.Key ?? "", out var keyword)) _text.Append(keyword);
        else if (type is { Key: "System.Nullable`1", Arguments.Count: 1 }) AppendList("", type.Arguments, "?");
        else if (IsTuple(type) && type.Arguments.Count > 1) AppendList("(", Items(type), ")");
        else if (IsAnonymous(type)) AppendAnonymous(definition, type.Arguments);
        else if (Phrase(type, definition) is { } phrase) _text.Append(phrase);
        else AppendNamed(definition, type.Arguments);
    }

    // C# writes ranks outermost first: an array of int[,] is int[][,].
    private void AppendSuffixed(DumpedType type)
    {
        var (ranks, suffixes) = ("", "");
        for (; type.Element is { } element; type = element) (ranks, suffixes) = type.IsArray ? (ranks + type.Suffix, suffixes) : ("", type.Suffix + ranks + suffixes);
        AppendList("", [type], ranks + suffixes);
    }

    // A nested type's arguments include those of the types around it.
    private void AppendNamed(Definition type, IReadOnlyList<DumpedType> arguments)
    {
        var inherited = Math.Min(type.Outer?.Arity ?? 0, arguments.Count);
        if (type.Outer is { } outer) AppendNamed(outer, [.. arguments.Take(inherited)]);
        _text.Append(type.Outer is not null ? "." : qualified && type.Namespace.Length > 0 ? type.Namespace + "." : "").Append(type.PlainName);
        if (arguments.Count > inherited) AppendList("<", arguments.Skip(inherited), ">");
    }

    // Each property has a type parameter of its own.
    private void AppendAnonymous(Definition type, IReadOnlyList<DumpedType> arguments)
    {
        _text.Append("anonymous {");
        foreach (var (index, (name, argument)) in type.Properties.Keys.Zip(arguments).Index()) AppendList(index == 0 ? " " : ", ", [argument], " " + name);
        _text.Append(" }");
    }

    private void AppendList(string open, IEnumerable<DumpedType> types, string close)
    {
        _text.Append(open);
        foreach (var (index, type) in types.Index())
        {
            if (index > 0) _text.Append(", ");
            Append(type);
        }

        _text.Append(close);
    }
}
