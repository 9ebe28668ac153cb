namespace Inspector.Analysis.Dumps;

/// <summary>Where browsing starts, in the agent's groups: what the app has exposed, then its assemblies, their namespaces and their types.</summary>
internal sealed class RootRows(Dump dump)
{
    public const string ExposedName = "Exposed", FrameworkName = "Framework";

    // More than this, open at once, would push the other roots out of sight.
    private const int OpenTypes = 40;

    /// <summary>What the app has named with Inspect.Expose. Inspector.Api keeps the table in the AppDomain's data, and its objects weakly.</summary>
    public List<Row> Exposed => field ??=
    [
        .. Pairs(dump.Statics.Read("System", "AppContext", "s_dataStore")).Where(pair => pair.Name == "Inspector.Exposed.1").SelectMany(table => Pairs(table.Value))
            .Select(pair => (pair.Name, Value: pair.Value.Type?.Key == "System.WeakReference" ? pair.Value["_taggedHandle"].Handled() : pair.Value)).Where(pair => !pair.Value.IsNull)
            .Select(pair => Row.Root(pair.Name, pair.Name is ExposedName or FrameworkName ? ExposedName + PathText.Member(pair.Name) : PathText.Name(pair.Name), pair.Value))
            .OrderBy(row => row.Name, StringComparer.Ordinal),
    ];

    public Row ExposedGroup => Row.Root(ExposedName, ExposedName, Group.Of("object", "objects", Exposed));

    public Row Framework()
    {
        var modules = dump.Modules.Loaded.FindAll(module => module.Owner == CodeOwner.Framework && module.Definitions.Any(type => type.IsAuthored && type.StaticNames.Any()));
        return Row.Root(FrameworkName, FrameworkName, new Group(Group.Counted(modules.Count, "assembly", "assemblies"), modules.Count, index => Assembly(modules[index])));
    }

    public Row All()
    {
        List<Row> rows = Exposed is [] ? [] : [ExposedGroup with { Open = true }];
        var room = OpenTypes;
        foreach (var module in dump.Modules.Loaded.Where(module => module.Owner != CodeOwner.Framework && module.WithStatics is not []))
        {
            var open = module.Owner == CodeOwner.App && module.WithStatics.Count <= room;
            if (open) room -= module.WithStatics.Count;
            rows.Add(Assembly(module, open) with { Open = open || module == dump.Modules.Entry });
        }

        return Row.Root("Roots", "", Group.Of("group", "groups", [.. rows, Framework()]));
    }

    public Row Assembly(DumpModule module, bool open = false)
    {
        List<string> spaces = [.. module.WithStatics.Select(type => type.Namespace).Where(space => space.Length > 0).Distinct().Order(StringComparer.OrdinalIgnoreCase)];
        var global = module.WithStatics.FindAll(type => type.Namespace.Length == 0);
        return Row.Root(module.Label, PathText.Assembly(module.Label), new Group(Group.Counted(module.WithStatics.Count, "type with statics", "types with statics"), spaces.Count + global.Count,
            index => index < spaces.Count ? Namespace(module, spaces[index], withInner: false)! with { Open = open } : Statics(global[index - spaces.Count])));
    }

    /// <summary>Its types in one module or in all; where a path names it, its inner namespaces too. Null where it has no statics.</summary>
    public Row? Namespace(DumpModule? module, string name, bool withInner)
    {
        var within = (module is null ? dump.Modules.Loaded : [module]).SelectMany(each => each.WithStatics).Where(type => (type.Namespace + ".").StartsWith(name + ".", StringComparison.Ordinal)).ToList();
        var types = within.FindAll(type => type.Namespace == name);
        List<string> inner = withInner ? [.. within.Select(type => type.Namespace).Where(space => space != name).Distinct().Order(StringComparer.OrdinalIgnoreCase)] : [];
        return within is [] ? null : Row.Root(name, (module is null ? "" : PathText.Assembly(module.Label) + ".") + PathText.Dotted(name), new Group(Group.Counted(types.Count, "type", "types"), inner.Count + types.Count,
            index => index < inner.Count ? Namespace(module, inner[index], withInner: false)! : Statics(types[index - inner.Count])));
    }

    public Row Statics(Definition type) => Row.Root(type.NestedName + type.OpenArguments, PathOf(type), new StaticsNode(dump, type));

    /// <summary>A type's full name, after its assembly where the name alone could mean another.</summary>
    public string PathOf(Definition type) =>
        (type.Module != dump.Modules.Entry && dump.Modules.Loaded.Exists(other => other != type.Module && other.Owner <= type.Module!.Owner && other.WithStatics.Exists(rival => rival.FullName == type.FullName))
            ? PathText.Assembly(type.Module!.Label) + "."
            : "") + PathText.Type(type.FullName, type.Arity);

    /// <summary>The exposed objects, types and static members whose names contain every word.</summary>
    public Outcome<Row> Search(string text)
    {
        if (text.Length > Limits.PathChars) return new Failure(ErrorCode.Limit, $"A search has at most {Limits.PathChars} characters.");
        if (text.Split(' ', StringSplitOptions.RemoveEmptyEntries) is not [_, ..] words) return new Failure(ErrorCode.BadRequest, "Give a word to search for.");
        bool Fits(string? name) => words.All(word => name?.Contains(word, StringComparison.OrdinalIgnoreCase) == true);

        var statics = dump.Modules.Loaded.SelectMany(module => module.WithStatics).SelectMany(type => Fits(type.FullName)
            ? [() => Statics(type) with { Name = type.FullName + type.OpenArguments }]
            : type.StaticNames.Distinct().Where(name => Fits($"{type.FullName}.{name}")).Select(name => (Func<Row>)(() => Member(type, name))));
        var found = Exposed.Where(row => Fits(row.Name) || Fits(row.Value.Type?.Short)).Select(row => (Func<Row>)(() => row)).Concat(statics).Take(Limits.SearchResults + 1).ToList();
        var count = Math.Min(found.Count, Limits.SearchResults);
        return Row.Root(text, "", new Group(Group.Counted(count, "match", "matches"), count, index => found[index](),
            found.Count > count ? $"Only the first {count} matches are listed. Add a word to narrow the search." : null));
    }

    private static IEnumerable<(string Name, Value Value)> Pairs(Value map) => Views.Of(map).Entries?.From(0).Select(entry => (entry.Key?.Text(Limits.PathChars) ?? "", entry.Value)) ?? [];

    private Row Member(Definition type, string name)
    {
        var view = new StaticsNode(dump, type).View();
        return Row.Root($"{type.FullName}.{name}", PathOf(type) + PathText.Member(name), view.Rows.FirstOrDefault(row => row.Name == name)?.Value ?? Leaf.Unreadable(view.Note?.Invoke() ?? "not found"));
    }
}
