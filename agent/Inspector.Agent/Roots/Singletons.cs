using System.Diagnostics.Tracing;
using Inspector.Agent.Runtime;
using Inspector.Agent.Types;
using Inspector.Agent.Values;

namespace Inspector.Agent.Roots;

internal sealed record Singleton(Type ServiceType, Value Key, Value Instance);

/// <summary>
/// The singletons that Microsoft's container has already made. Its event source keeps a weak list of every provider,
/// whether anyone listens or not, which is how they are found after a late attach. All is read from fields, so nothing is created.
/// </summary>
internal static class Singletons
{
    private const string Container = "Microsoft.Extensions.DependencyInjection";
    private const string SourceType = Container + ".DependencyInjectionEventSource";

    public static List<Value> Providers() =>
        [.. EventSources().SelectMany(source => Items(source["_providers"]))
            .SelectMany(weak => Views.Of(weak).Facts).Select(target => target.Value)
            .Where(provider => provider["_disposed"].Integer == 0)];

    public static List<Singleton> Read() => Of([.. Providers()]);

    /// <summary>How many services the provider has planned so far. It only grows.</summary>
    public static long CountKnown(Value provider) => Views.Of(provider.Property("CallSiteFactory")["_callSiteCache"]).Entries?.Count ?? 0;

    public static List<Singleton> Of(params Value[] providers)
    {
        List<Singleton> found = [];
        HashSet<Singleton> seen = [];
        foreach (var factory in providers.Select(provider => provider.Property("CallSiteFactory")))
        {
            // A call site holds a value only if it is a singleton that has been made, or a constant.
            foreach (var (site, key, _) in Views.Of(factory["_callSiteCache"]).Entries?.From(0) ?? [])
            {
                var id = key.GetValueOrDefault();
                if (id.Has("<ServiceIdentifier>k__BackingField")) id = id.Property("ServiceIdentifier");
                if (site.Type?.Name != "IEnumerableCallSite") Add(id, Optional(id, "ServiceType") is { IsNull: false } type ? type : id.Property("Type"), site.Property("Value"));
            }

            // Instances that were registered ready-made exist whether or not anything has asked for them.
            foreach (var descriptor in Items(factory["_descriptors"]))
                Add(descriptor, descriptor.Property("ServiceType"), descriptor.Has("_implementationInstance") ? descriptor["_implementationInstance"] : descriptor.Property("ImplementationInstance"));
        }

        return found;

        void Add(Value keyed, Value type, Value instance)
        {
            if (type.Reference is not Type serviceType || instance.IsNull || instance.Reference is Node) return;
            var singleton = new Singleton(serviceType, Optional(keyed, "ServiceKey"), instance);
            if (seen.Add(singleton with { Key = default })) found.Add(singleton);
        }
    }

    // Containers before version 8 have no keys.
    private static Value Optional(Value owner, string property) => owner.Property(property) is { Reference: not Node } value ? value : default;

    private static IEnumerable<Value> Items(Value list) => Views.Of(list).Entries?.From(0).Select(entry => entry.Value) ?? [];

    private static IEnumerable<Value> EventSources()
    {
        foreach (var assembly in AppDomain.CurrentDomain.GetAssemblies())
        {
            if (AssemblyRanks.NameOf(assembly) != Container || AssemblyCatalog.IsOurs(assembly) || assembly.GetType(SourceType) is not { } type) continue;

            // The runtime's own list needs no static, but is empty in an app that has turned event sources off.
            if (TypeInitialization.Of(type) == InitState.Done && type.GetField("Log") is { } log) yield return StaticField.Read(log);
            else if (EventSource.GetSources().FirstOrDefault(type.IsInstanceOfType) is { } source) yield return Value.Of(source);
        }
    }
}
