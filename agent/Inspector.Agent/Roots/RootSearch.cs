using Inspector.Agent.Values;

namespace Inspector.Agent.Roots;

/// <summary>Searches names only, from metadata. A type is loaded only if one of its static members is among the results.</summary>
internal static class RootSearch
{
    public static Outcome<Row> Find(AssemblyCatalog catalog, string text, ActorCall call)
    {
        if (text.Length > Limits.PathChars) return new Failure(ErrorCode.Limit, $"A search has at most {Limits.PathChars} characters.");
        var words = text.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        if (words.Length == 0) return new Failure(ErrorCode.BadRequest, "Give a word to search for.");

        bool Fits(string name) => words.All(word => name.Contains(word, StringComparison.OrdinalIgnoreCase));

        var named = ExposedRoots.Rows().Concat(ServiceRoots.Rows())
            .Where(row => Fits(row.Name) || Fits(GripMaker.TypeName(row.Value, Views.Of(row.Value)) ?? ""))
            .Select(row => (Func<Row>)(() => row));
        List<Func<Row>> found = [.. named.Concat(Statics(catalog.Loaded(), Fits, call)).Take(Limits.SearchResults + 1)];
        if (call.IsCancelled) return ActorCall.Cancelled;

        var note = found.Count > Limits.SearchResults ? $"Only the first {Limits.SearchResults} matches are listed. Add a word to narrow the search." : null;
        return Row.Root(text, "", new Results([.. found.Take(Limits.SearchResults)], note));
    }

    private static IEnumerable<Func<Row>> Statics(List<AssemblyIndex> loaded, Func<string, bool> fits, ActorCall call)
    {
        foreach (var type in loaded.TakeWhile(_ => !call.IsCancelled).SelectMany(assembly => assembly.WithStatics))
        {
            if (fits(type.FullName))
            {
                yield return () => StaticsNode.RowOf(type, loaded) with { Name = type.FullName + type.Label[type.Name.Length..] };
                continue;
            }

            foreach (var member in type.Assembly.StaticNames(type).Distinct())
            {
                if (fits(type.FullName + "." + member)) yield return () => Member(type, member, loaded);
            }
        }
    }

    private static Row Member(TypeEntry type, string name, List<AssemblyIndex> loaded)
    {
        var view = new StaticsNode(type).View();
        var row = view.Facts.FirstOrDefault(row => row.Getter is null && (row.Name == name || row.Name == name + " (field)"));
        return Row.Root(
            $"{type.FullName}.{name}",
            AssemblyCatalog.PathOf(type, loaded) + (row?.Path ?? PathText.Member(name)),
            row?.Value ?? Unreadable.Because(view.Note?.Invoke() ?? "not found"));
    }

    /// <summary>Which rows match is settled; their values are read each time.</summary>
    private sealed record Results(List<Func<Row>> Rows, string? Note) : Group
    {
        public override View View() => Listing(Counted(Rows.Count, "match", "matches"), Rows.Count, index => Rows[index]()) with { Note = () => Note };
    }
}
