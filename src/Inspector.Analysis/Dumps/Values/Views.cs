namespace Inspector.Analysis.Dumps;

/// <summary>Finds the previewer for a value. They read the private fields that the agent's read, and give the same lines.</summary>
internal static class Views
{
    private static readonly Func<DumpedType, Func<Value, View>?>[] Previewers = [Primitives.For, Scalars.For, Arrays.For, Collections.For, Trees.For, Holders.For, Delegates.For];
    private static readonly View Null = new(ValueKind.Null) { IsLeaf = true };

    public static View Of(Value value)
    {
        try
        {
            return value.Node?.View() ?? (value.Type is { } type ? (type.Previewer ??= Choose(type))(value) : Null);
        }
        catch (Exception error) when (DumpLoader.IsDamage(error))
        {
            // One odd value must not cost its neighbours their rows.
            return View.Leaf(ValueKind.Unreadable, error.Message);
        }
    }

    /// <summary>Its plain fields, under their real names. An array has nothing but its entries.</summary>
    public static View Raw(Value value) =>
        value.Node is StaticsNode statics ? statics.View(raw: true) : value.Type is { IsArray: false } ? new View(ValueKind.Object) { Rows = Members(value, raw: true) } : Of(value);

    /// <summary>The value's own members, whatever its previewer makes of them.</summary>
    public static IEnumerable<Row> Members(Value value, bool raw = false) => (raw ? value.Type?.RawMembers : value.Type?.Members)?.Select(member => member.With(value[member.Field])) ?? [];

    public static string? TypeName(Value value, View view) => view.Kind == ValueKind.Unreadable ? null : view.TypeName ?? (value.Wrapper ?? value.Type)?.Short;

    // A subclass of a known type is viewed as that type, with its own members added.
    private static Func<Value, View> Choose(DumpedType type)
    {
        foreach (var level in type.Levels)
        {
            if (Previewers.Select(previewer => previewer(level)).FirstOrDefault(found => found is not null) is not { } view) continue;
            var added = level == type ? [] : type.Members.Where(member => !level.Levels.Contains(member.Field.Owner)).ToList();
            return added is [] ? view : value => view(value) is var known && (known.IsLeaf || known.IsWhole) ? known
                : known with { Rows = known.Rows.Concat(added.Select(member => member.With(value[member.Field]))).DistinctBy(row => row.Name) };
        }

        return type.Layout is null ? _ => View.Leaf(ValueKind.Unreadable, $"the dump has no layout of {type.Short}") : static value => new View(ValueKind.Object) { Rows = Members(value) };
    }
}
