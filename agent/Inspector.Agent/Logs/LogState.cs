using System.CodeDom.Compiler;
using System.Runtime.CompilerServices;
using Inspector.Agent.Resources;
using Inspector.Agent.Types;

namespace Inspector.Agent.Logs;

/// <summary>Reads what ILogger calls a state: a message's or a scope's named values. It enumerates only those types whose enumeration is the framework's code.</summary>
internal static class LogState
{
    private const string TemplateKey = "{OriginalFormat}";

    private static readonly ConditionalWeakTable<Type, StrongBox<bool>> Trusted = [];

    /// <summary>Null where the state is not such a type.</summary>
    public static IEnumerable<KeyValuePair<string, object?>>? PairsOf(object? state) =>
        state is IEnumerable<KeyValuePair<string, object?>> pairs && Trusted.GetValue(state.GetType(), static type => new(IsTrusted(type))).Value ? pairs : null;

    /// <summary>Returns the template, if the state has one.</summary>
    public static string? Read(IEnumerable<KeyValuePair<string, object?>> pairs, Snapshots values, bool isScope)
    {
        string? template = null;
        foreach (var (name, value) in pairs)
        {
            if (name == TemplateKey) template = value as string;
            else values.Add(name ?? "", value, isScope);
        }

        return template is null ? null : Texts.Cut(template);
    }

    /// <summary>A scope with a template gives its text too, without a name.</summary>
    public static void ReadScope(object? scope, Snapshots values)
    {
        if (PairsOf(scope) is not { } pairs)
        {
            values.Add("", scope, isScope: true);
            return;
        }

        var first = values.Count;
        if (Read(pairs, values, isScope: true) is not { } template) return;
        Snapshot[] own = [.. Enumerable.Range(first, values.Count - first).Select(index => values[index].AsArgument())];
        values.Add("", own is [] ? template : MessageText.Fill(template, id: 0, own), isScope: true);
    }

    private static bool IsTrusted(Type type)
    {
        if (type.IsArray || (type.IsGenericType && type.GetGenericTypeDefinition() is var shape && (shape == typeof(Dictionary<,>) || shape == typeof(List<>)))) return true;
        if (AssemblyRanks.IsFramework(type)) return type.Namespace?.StartsWith("Microsoft.", StringComparison.Ordinal) == true;

        // The struct that [LoggerMessage] generates lies in the app's assembly, and only returns its fields.
        return type.IsValueType && AssemblyMetadata.FindAttribute(type, typeof(GeneratedCodeAttribute)) is { } tool && tool.ReadSerializedString() == "Microsoft.Extensions.Logging.Generators";
    }
}
