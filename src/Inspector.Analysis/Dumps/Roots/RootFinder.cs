namespace Inspector.Analysis.Dumps;

/// <summary>Works out what the start of a path can mean: a root, and how many of the path's names spell it.</summary>
internal sealed class RootFinder(Dump dump, RootRows roots)
{
    private const int ListedRivals = 5;

    /// <summary>Likeliest first, and each only when asked for. At least one is given, if only a failure.</summary>
    public IEnumerable<Outcome<(Row Row, int Names)>> Candidates(List<NameStep> names)
    {
        switch (names)
        {
            case []:
                yield return (roots.All(), 0);
                yield break;
            case [{ Name: "Service" or "Services", TypeArguments: [var service] }, ..]:
                yield return new Failure(ErrorCode.Unsupported, $"Services are listed only in a live process. In a dump, find the instances of {service} instead.");
                yield break;
            case [{ Name: "Assembly", Argument: { } label }, .. var rest]:
                if (dump.Modules.Loaded.Find(module => module.Label == label) is not { } module) yield return new Failure(ErrorCode.NotFound, $"No assembly '{label}' was loaded.{Suggestions.For(label, dump.Modules.Loaded.Select(each => each.Label))}");
                else yield return rest is [] ? (roots.Assembly(module), 1) : TypeOrNamespace(module, rest) is var found && found.Failed ? found : (found.Value.Row, found.Value.Names + 1);
                yield break;
        }

        if (names[0].Name == RootRows.ExposedName) yield return (roots.ExposedGroup, 1);
        if (names is [{ Name: RootRows.FrameworkName }]) yield return (roots.Framework(), 1);
        if (roots.Exposed.Find(row => row.Name == names[0].Name) is { } exposed) yield return (exposed, 1);
        yield return TypeOrNamespace(null, names);
    }

    // How many of the first names are the last parts of the type's.
    private static int Fitting(Definition type, List<NameStep> names)
    {
        if (!names.Exists(name => name.Name == type.PlainName) || !type.IsAuthored) return 0;
        var parts = type.FullName.Split('.');
        return Enumerable.Range(1, Math.Min(names.Count, parts.Length)).LastOrDefault(count => names.Take(count).Select(name => name.Name).SequenceEqual(parts[^count..]));
    }

    private Outcome<(Row Row, int Names)> TypeOrNamespace(DumpModule? only, List<NameStep> names)
    {
        List<(Definition Type, int Names, bool IsWhole)> fitting = [];
        foreach (var alike in (only is null ? dump.Modules.Loaded : [only]).GroupBy(module => module.Owner))
        {
            // The app's own types win, so there is seldom a need to read the framework's.
            if (fitting.Exists(found => found is { IsWhole: true, Names: > 1 } && found.Type.StaticNames.Any())) break;
            fitting.AddRange(alike.SelectMany(module => module.Definitions).Select(type => (Type: type, Names: Fitting(type, names))).Where(found => found.Names > 0)
                .Select(found => (found.Type, found.Names, found.Type.FullName.Count('.') + 1 == found.Names)));
        }

        var best = fitting.GroupBy(found => (found.Names, found.Type.Arity == names.Take(found.Names).Sum(name => name.TypeArguments.Count), found.IsWhole && found.Type.StaticNames.Any(),
            -(int)found.Type.Module!.Owner, found.Type.Module == dump.Modules.Entry, found.Type.StaticNames.Any(), found.IsWhole)).MaxBy(equals => equals.Key)?.ToList() ?? [];
        if (best is not [{ IsWhole: true }, ..] && roots.Namespace(only, string.Join('.', names), withInner: true) is { } space) return (space, names.Count);
        return best switch
        {
            [] => Missing(names),
            [var (type, count, _)] => Close(type, names[..count]),
            _ => new Failure(ErrorCode.NotFound, $"'{string.Join('.', names.Take(best[0].Names))}' fits {best.Count} types. Name one of them: {string.Join(", ", best.Take(ListedRivals).Select(rival => roots.PathOf(rival.Type)))}."),
        };
    }

    private Outcome<(Row Row, int Names)> Close(Definition type, List<NameStep> names)
    {
        if (names.TrueForAll(name => name.TypeArguments.All(argument => argument == TypeSyntax.Omitted))) return (roots.Statics(type), names.Count);
        var (node, query) = (new StaticsNode(dump, type), TypeQuery.Parse(string.Join('.', names)));
        if (query.Failed) return query.Failure;

        var known = node.Instantiations.ToList();
        return query.Value.Choose([.. known.Select(row => (string[])[row.Path])]) is [var first, ..]
            ? (known[first], names.Count)
            : new Failure(ErrorCode.NotFound, node.View().Note?.Invoke() ?? $"The dump has no statics of {query.Value.Text}.{Suggestions.For("", known.Select(row => row.Name))}");
    }

    private Failure Missing(List<NameStep> names)
    {
        var known = dump.Modules.Loaded.Where(module => module.Owner != CodeOwner.Framework).SelectMany(module => module.WithStatics).Select(type => type.FullName).Concat(roots.Exposed.Select(row => row.Name)).ToList();
        var nearest = Enumerable.Range(1, names.Count).Reverse().Select(count => Suggestions.Nearest(string.Join('.', names.Take(count)), known)).FirstOrDefault(name => name is not null);
        return new Failure(ErrorCode.NotFound,
            $"No exposed object, namespace or loaded type starts '{string.Join('.', names)}'. {(nearest is null ? "List or search the roots to see what there is." : $"Did you mean '{nearest}'?")}");
    }
}
