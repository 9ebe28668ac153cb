using System.Reflection;
using System.Runtime.CompilerServices;

namespace Inspector.Agent.Types;

/// <summary>Reads the names that compilers make up. C#'s have the form "&lt;authored&gt;k__rest", where the letter gives the kind.</summary>
internal static class GeneratedNames
{
    private const BindingFlags Declared = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    public static bool IsAnonymous(Type type) =>
        type.Name.StartsWith("<>f__AnonymousType", StringComparison.Ordinal) || type.Name.StartsWith("VB$AnonymousType", StringComparison.Ordinal);

    public static bool IsClosure(Type type) => type.Name.StartsWith("<>c", StringComparison.Ordinal);

    /// <summary>A phrase for a closure, a state machine or an async method's task; null for other types.</summary>
    public static string? DescribeType(Type type)
    {
        if (type.Name.EndsWith("AsyncStateMachineBox`1", StringComparison.Ordinal) && type.GenericTypeArguments is [var result, var machine])
        {
            var task = result.Name == "VoidTaskResult" ? "Task" : $"Task<{TypeNames.Short(result)}>";
            return Split(machine.Name) is var (method, _, _) ? $"{task} of {DescribeMethod(machine.DeclaringType, method)}" : task;
        }

        if (Split(type.Name) is not var (authored, kind, _)) return null;
        return kind switch
        {
            'd' => $"{(typeof(IAsyncStateMachine).IsAssignableFrom(type) ? "state machine" : "iterator")} of {DescribeMethod(type.DeclaringType, authored)}",
            'c' when type.Name.Contains("DisplayClass", StringComparison.Ordinal) => "closure in " + ClosureOwner(type),
            'c' => "lambdas of " + Owner(type),
            'e' => "fixed buffer",
            _ => null,
        };
    }

    public static string DescribeMethod(MethodBase method) =>
        method is { Name: "MoveNext", DeclaringType: { } machine } && Split(machine.Name) is var (authored, _, _)
            ? DescribeMethod(machine.DeclaringType, authored)
            : DescribeMethod(method.DeclaringType, method.Name);

    /// <summary>The name of a file-local type, or of the type behind a collection expression, without its decoration.</summary>
    public static string AuthoredTypeName(string name) =>
        Split(name) is (_, 'F' or 'z' or 'y', var rest) && rest.IndexOf("__", StringComparison.Ordinal) is >= 0 and var start ? rest[(start + 2)..] : name;

    /// <summary>What the author called a field, a captured variable or a hoisted local. Null for the compiler's own bookkeeping.</summary>
    public static string? AuthoredFieldName(string name) => Split(name) switch
    {
        ("", '4', _) => "this",
        ("", '1', _) => "(state)",
        ("", '2', _) => "(current)",
        ("", '8', _) => "(captured)",
        ("", _, _) => null,
        var (authored, _, _) => authored,
        null when name.StartsWith("CS$<>8__locals", StringComparison.Ordinal) => "(captured)",
        null => name.IndexOf('@') is > 0 and var at ? name[..at] : name,
    };

    private static string DescribeMethod(Type? type, string name)
    {
        switch (Split(name))
        {
            case (var outer, 'b', _):
                return "lambda in " + DescribeMethod(type, outer);
            case (var outer, 'g', var rest):
                return $"{rest.TrimStart('_').Split('|')[0]} in {DescribeMethod(type, outer)}";
            case (var outer, _, _):
                return DescribeMethod(type, outer);
            default:
                if (type is null) return name;
                return name switch { ".ctor" => "new " + Owner(type), ".cctor" => "static " + Owner(type), _ => $"{Owner(type)}.{name}" };
        }
    }

    private static string ClosureOwner(Type closure) =>
        closure.GetMethods(Declared).Select(method => Split(method.Name)).FirstOrDefault(parts => parts is not null) is var (method, _, _)
            ? DescribeMethod(closure, method)
            : Owner(closure);

    private static string Owner(Type type)
    {
        while (type.Name.StartsWith('<') && type.DeclaringType is { } outer) type = outer;
        return type.IsNested || !type.Name.StartsWith('<') ? TypeNames.Short(type) : AuthoredTypeName(type.Name);
    }

    private static (string Authored, char Kind, string Tail)? Split(string name)
    {
        if (!name.StartsWith('<')) return null;
        for (int i = 0, depth = 0; i < name.Length - 1; i++)
        {
            if (name[i] == '<') depth++;
            else if (name[i] == '>' && --depth == 0) return (name[1..i], name[i + 1], name[(i + 2)..]);
        }

        return null;
    }
}
