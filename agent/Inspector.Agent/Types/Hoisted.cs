using System.Globalization;
using System.Reflection;
using Inspector.Agent.Values;

namespace Inspector.Agent.Types;

/// <summary>The variables that a compiler has moved into the fields of a state machine or a closure.</summary>
internal static class Hoisted
{
    public static bool Holds(Type type) =>
        GeneratedNames.IsClosure(type) || type.Name.StartsWith("_Closure$", StringComparison.Ordinal) || TypeShape.Of(type).Slot("<>1__state") is not null || TypeShape.Of(type).Slot("$State") is not null;

    /// <summary>Each with the fields that lead to it. A name can come twice, and then the first counts: a captured parameter leaves its first value behind.</summary>
    /// <param name="holder">The state machine or the closure.</param>
    /// <param name="outOfScope">Numbers of hoisted locals. Their fields are stale, or hold another local of the same type.</param>
    public static IEnumerable<(string Name, TypeMember[] Path)> In(Type holder, IReadOnlyList<int> outOfScope) => In(holder, outOfScope, []);

    public static Value Read(Value holder, TypeMember[] path) => path.Aggregate(holder, static (value, field) => value.Reference is Node ? value : value[field.Slot!]);

    /// <summary>A captured variable lives in a closure, which is null until its block is entered and after it is left.</summary>
    public static bool Exists(Value holder, TypeMember[] path) => !Read(holder, path[..^1]).IsNull;

    private static IEnumerable<(string Name, TypeMember[] Path)> In(Type holder, IReadOnlyList<int> outOfScope, TypeMember[] path)
    {
        List<(string, TypeMember[])> captured = [], own = [];
        foreach (var field in path.Length < Limits.ClosureDepth ? TypeShape.Of(holder).RawFields : [])
        {
            if (NumberOf(field.Name) is { } number && outOfScope.Contains(number)) continue;
            if (ClosureIn(field.Field!) is { } closure) captured.AddRange(In(closure, [], [.. path, field]));
            else if (NameOf(field.Name) is { } name) own.Add((name, [.. path, field]));
        }

        return captured.Concat(own);
    }

    // Asking any other field for its type could load an assembly.
    private static Type? ClosureIn(FieldInfo field) =>
        (field.Name is "<>4__this" or "$VB$Me" || field.Name.Contains("<>8__", StringComparison.Ordinal) || field.Name.Contains("Closure", StringComparison.Ordinal)) && Holds(field.FieldType) ? field.FieldType : null;

    private static string? NameOf(string field) => field switch
    {
        "$VB$Me" => "Me",
        _ when field.StartsWith("$VB$Local_", StringComparison.Ordinal) => field["$VB$Local_".Length..],
        _ when field.StartsWith("$VB$ResumableLocal_", StringComparison.Ordinal) => field["$VB$ResumableLocal_".Length..].Split('$')[0],
        ['$', ..] or "Data" or "ResumptionPoint" => null,
        _ when field.TrimEnd("0123456789".ToCharArray()) == "awaiter" => null,
        _ => GeneratedNames.AuthoredFieldName(field) is { } name and not ['(', ..] ? name : null,
    };

    // As in "<total>5__2", or "<>8__1" for a closure. Visual Basic's "$VB$ResumableLocal_total$1" counts from 0.
    private static int? NumberOf(string field) =>
        field.StartsWith("$VB$ResumableLocal_", StringComparison.Ordinal) ? NumberAfter('$', field) + 1
        : field.StartsWith('<') && (field.Contains(">5__", StringComparison.Ordinal) || field.StartsWith("<>8__", StringComparison.Ordinal)) ? NumberAfter('_', field)
        : null;

    private static int? NumberAfter(char mark, string field) => int.TryParse(field.AsSpan(field.LastIndexOf(mark) + 1), CultureInfo.InvariantCulture, out var number) ? number : null;
}
