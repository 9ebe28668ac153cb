namespace Inspector.Analysis.Dumps;

/// <summary>Makes the wire form of a value, with its preview but without a handle.</summary>
internal static class Grips
{
    private const int Levels = 2;

    public static Grip Of(Value value, View view) => Make(value, view, []);

    private static Grip Make(Value value, View view, List<Value> outer)
    {
        var limit = outer.Count > 0 ? Limits.PreviewStringChars : view is { Kind: ValueKind.String, LongText.Length: <= Limits.StringChars } ? Limits.StringChars : Limits.LongStringHeadChars;
        var length = view.LongText?.Length > limit ? view.LongText.Length : (long?)null;
        var (parts, more) = view.IsLeaf || view.Kind is ValueKind.Group or ValueKind.Statics or ValueKind.Scalar ? default : Parts(value, view, outer);
        return new Grip
        {
            Kind = view.Kind,
            Type = Views.TypeName(value, view),
            Text = view.LongText?.Head(limit) ?? view.Text,
            Count = length ?? view.Entries?.Count,
            AtLeast = view.Entries?.AtLeast == true,
            Parts = parts,
            More = more || length is not null,
            Callable = view.Callable,
        };
    }

    private static (List<PreviewPart>? Parts, bool More) Parts(Value value, View view, List<Value> outer)
    {
        if (view.Kind == ValueKind.Bytes) return (null, view.Entries?.Count > Limits.PreviewBytes);
        var room = outer.Count >= Levels ? 0 : outer.Count == 0 ? Limits.PreviewItems : Limits.NestedPreviewItems;
        List<Value> inside = [.. outer, value];
        var rows = view.Entries is null ? (view.Brief ?? view.Rows).Take(room + 1).ToList() : [];
        List<PreviewPart> parts = view.Entries is { } entries
            ? [.. entries.From(0).Take(room).Select(entry => new PreviewPart { Key = entry.Key is { } key ? Inner(key, inside) : null, Value = Inner(entry.Value, inside) })]
            : [.. rows.Take(room).Select(row => new PreviewPart { Name = view.Kind == ValueKind.Tuple ? null : row.Name, Value = Inner(row.Value, inside) })];
        return (parts.Count > 0 ? parts : null, (view.Entries?.Count ?? rows.Count) > parts.Count);
    }

    private static Grip Inner(Value value, List<Value> outer)
    {
        var view = Views.Of(value);
        return !view.IsLeaf && outer.Contains(value) ? new Grip { Kind = ValueKind.Cycle, Type = Views.TypeName(value, view) } : Make(value, view, outer);
    }
}
