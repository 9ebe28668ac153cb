using System.Globalization;
using System.Runtime.CompilerServices;

namespace Inspector.Agent.Extensions.Panels;

/// <summary>Names the rows of one parent, so that a row has the same id in each reading and nothing need be kept in between.</summary>
internal sealed class RowIds(PanelEntry panel, Caller caller, string parent)
{
    private const ulong FnvBasis = 14695981039346656037, FnvPrime = 1099511628211;

    private static readonly ConditionalWeakTable<object, string> Identities = [];
    private static long _lastIdentity;

    private readonly Dictionary<string, int> _seen = new(StringComparer.Ordinal);

    /// <summary>Rows with the same key are told apart by their order.</summary>
    public (string Id, string Key) Next(object? item)
    {
        var key = KeyOf(item);
        var twin = _seen[key] = _seen.GetValueOrDefault(key) + 1;
        var hash = FnvBasis;
        foreach (var letter in string.Create(CultureInfo.InvariantCulture, $"{parent} {twin} {key}")) hash = (hash ^ letter) * FnvPrime;
        return (hash.ToString("x16", CultureInfo.InvariantCulture), key);
    }

    private static bool HasIdentity(object? item) => item is not (null or string or ValueType) && !item.GetType().Name.StartsWith("<>f__AnonymousType", StringComparison.Ordinal);

    private static string TextOf(object? key) =>
        HasIdentity(key) ? Identities.GetValue(key!, static _ => "\0" + Interlocked.Increment(ref _lastIdentity).ToString(CultureInfo.InvariantCulture)) : CellText.Of(key);

    // A table's struct or anonymous object goes by its first cell, since its other fields change. A tree's goes by all that it holds,
    // since a label may well be that of an ancestor.
    private string KeyOf(object? item)
    {
        var by = panel.Key ?? (HasIdentity(item) || panel.Children is not null ? null : panel.Columns[0]);
        return TextOf(by is not null && caller.Ask(by, item) is { Problem: null } answer ? answer.Value : item);
    }
}
