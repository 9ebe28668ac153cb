using Inspector.Agent.Types;
using Inspector.Agent.Values;

namespace Inspector.Agent.Roots;

/// <summary>Singleton services as roots: the app's own, then one group for the framework's.</summary>
internal sealed record ServiceRoots(bool OfFramework) : Group
{
    public const string GroupName = "Services";

    public static Row GroupRow => Row.Root(GroupName, GroupName, new ServiceRoots(OfFramework: false));

    public static bool Exist() => Singletons.Providers().Count > 0;

    public static IEnumerable<Row> Rows() => Named().Select(service => service.Row);

    /// <summary>By the type that it was registered as or, failing that, the type that it is; short or in full.</summary>
    public static Outcome<Row> Find(string type, bool all)
    {
        var services = Named();
        var found = services.FindAll(service => IsCalled(service.Singleton.ServiceType, type));
        if (found.Count == 0) found = [.. services.Where(service => IsCalled(service.Singleton.Instance.Type, type)).DistinctBy(service => service.Singleton.Instance)];

        if (all) return Row.Root(type, $"Services<{type}>()", new OfOneType(found.ConvertAll(service => service.Row)));
        if (found is [var only]) return only.Row;
        if (found.Count > 1) return new Failure(ErrorCode.NotFound, $"There are {found.Count} singletons of {type}. List them with Services<{type}>().");

        var nearest = Suggestions.Nearest(type, services.Select(service => service.Row.Name));
        return new Failure(ErrorCode.NotFound, $"The app has not created a singleton of {type}, and looking never creates one.{(nearest is null ? "" : $" Did you mean '{nearest}'?")}");
    }

    public override View View()
    {
        var services = Named();
        List<Row> rows = [.. services.Where(service => (service.Rank == AssemblyRank.Framework) == OfFramework).Select(service => service.Row)];
        if (OfFramework) return Listing("singleton", "singletons", rows);

        rows.Add(Row.Root(FrameworkGroup.GroupName, $"{GroupName}.{FrameworkGroup.GroupName}", new ServiceRoots(OfFramework: true)));
        return Listing(Counted(services.Count, "singleton", "singletons"), rows.Count, index => rows[index]);
    }

    private static bool IsCalled(Type? type, string name) => type is not null && (TypeShape.Of(type).Name == name || TypeNames.Qualified(type) == name);

    private static List<Service> Named()
    {
        List<Service> services = [];
        foreach (var alike in Singletons.Read().GroupBy(singleton => TypeShape.Of(singleton.ServiceType).Name))
        {
            List<Singleton> ordered = [.. alike.OrderBy(Distinction, StringComparer.Ordinal)];
            services.AddRange(ordered.Select((singleton, index) => new Service(singleton, RankOf(singleton), Row.Root(
                ordered.Count == 1 && singleton.Key.IsNull ? alike.Key : $"{alike.Key} ({Distinction(singleton)})",
                ordered.Count == 1 ? $"Service<{alike.Key}>()" : $"Services<{alike.Key}>()[{index}]",
                singleton.Instance))));
        }

        return [.. services.OrderBy(service => service.Rank).ThenBy(service => service.Row.Name, StringComparer.OrdinalIgnoreCase)];
    }

    private static string Distinction(Singleton singleton) =>
        singleton.Key.IsNull ? TypeShape.Of(singleton.Instance.Type ?? typeof(object)).Name : "key " + (EntryRows.Literal(singleton.Key) ?? "object");

    // The options of the app's own settings are the app's; the logger for each of its classes is only noise.
    private static AssemblyRank RankOf(Singleton singleton) =>
        (singleton.ServiceType.Name.StartsWith("IOptions", StringComparison.Ordinal) ? singleton.ServiceType.GenericTypeArguments : [])
        .Append(singleton.ServiceType).Append(singleton.Instance.Type ?? typeof(object))
        .Min(type => AssemblyRanks.Of(type.Assembly));

    private sealed record OfOneType(List<Row> Services) : Group
    {
        public override View View() => Listing("singleton", "singletons", Services);
    }

    private sealed record Service(Singleton Singleton, AssemblyRank Rank, Row Row);
}
