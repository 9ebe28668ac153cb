using Inspector.Analysis.Symbols;

namespace Inspector.Analysis.Dumps;

internal static class FieldNames
{
    /// <summary>What the author called a field, a captured variable or a hoisted local. Null for the compiler's own bookkeeping.</summary>
    public static string? Authored(string name) => GeneratedName.Of(name) switch
    {
        { Authored: "", Kind: var kind } => kind switch { '4' => "this", '1' => "(state)", '2' => "(current)", '8' => "(captured)", _ => null },
        { Authored: var authored } => authored,
        _ when name.StartsWith("CS$<>8__locals", StringComparison.Ordinal) => "(captured)",
        _ => name.IndexOf('@') is > 0 and var at ? name[..at] : name,
    };

    /// <summary>Whether it holds an auto-property, or a member of an anonymous type or an F# record.</summary>
    public static bool IsBacking(string name) => GeneratedName.Of(name) is { Kind: 'k' or 'i' } || name.EndsWith('@');
}
