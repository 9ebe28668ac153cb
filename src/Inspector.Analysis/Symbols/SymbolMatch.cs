namespace Inspector.Analysis.Symbols;

/// <summary>Decides whether supplied symbols belong to an app.</summary>
internal static class SymbolMatch
{
    /// <summary>The names of the modules that the offer fits.</summary>
    /// <exception cref="InspectorException">It fits none.</exception>
    public static List<string> Find(SymbolOffer offer, List<KnownModule> modules)
    {
        var names = offer.Namesakes.ToHashSet(StringComparer.OrdinalIgnoreCase);
        List<(string Name, ModuleImage? Image)> namesakes = [.. modules.Where(module => names.Contains(module.Reported.Name)).Select(module => (module.Reported.Name, module.Image))];
        names.ExceptWith(namesakes.Select(namesake => namesake.Name));

        // A library that the app has yet to load lies beside the app.
        var homes = modules.Select(module => module.Info).Where(module => module.Owner == CodeOwner.App).DistinctBy(module => Path.GetDirectoryName(module.Path) ?? module.Bundle).ToList();
        namesakes.AddRange(names.SelectMany(name => homes.Select(home => (name, Image: ModuleImage.TryRead(Sibling(home, name), keepBytes: false)))).Where(sibling => sibling.Image is not null));

        List<string> matched = [.. namesakes.Where(module => offer.For(module.Name, module.Image) is not null).Select(module => module.Name).Distinct()];
        if (matched.Count > 0) return matched;

        // The file may have been renamed.
        if (modules.Where(module => offer.MayFit(module.Reported.Name)).OrderBy(module => module.Info.Owner).FirstOrDefault(module => offer.For(module.Reported.Name, module.Image) is not null) is { } fitting)
            return [fitting.Reported.Name];
        throw new InspectorException(ErrorCode.Refused, namesakes is [var (assembly, image), ..] ? offer.Mismatch(assembly, image) : $"{offer.Name} matches no module of the app.");
    }

    /// <summary>Any build of the assembly of this name, in the module's folder or bundle.</summary>
    public static ModuleInfo Sibling(ModuleInfo module, string name) =>
        module with { Id = "", Name = name, Path = Path.GetDirectoryName(module.Path) is { } folder ? Path.Combine(folder, WholeFile.NameOf(name) + ".dll") : null };
}
