using System.Reflection;

namespace Inspector.Agent.Types;

internal static class Proxies
{
    /// <summary>The class or interface that a runtime-made proxy stands in for; null for other types.</summary>
    public static Type? ProxiedBy(Type type)
    {
        if (!type.Assembly.IsDynamic || type.HasElementType) return null;

        // Scripts and serializers emit types too. DispatchProxy, Castle and NHibernate all say "proxy" somewhere.
        var interfaces = type.GetInterfaces();
        var isDispatch = typeof(DispatchProxy).IsAssignableFrom(type);
        if (!isDispatch && !SaysProxy(type) && !interfaces.Any(SaysProxy)) return null;

        if (!isDispatch && type.BaseType is { Assembly.IsDynamic: false } parent && parent != typeof(object) && !SaysProxy(parent)) return parent;
        return interfaces.Except(type.BaseType?.GetInterfaces() ?? []).Where(candidate => !SaysProxy(candidate))
            .MaxBy(candidate => (type.Name.StartsWith(TypeNames.WithoutArity(candidate.Name), StringComparison.Ordinal), candidate.GetInterfaces().Length))
            ?? type.BaseType;
    }

    private static bool SaysProxy(Type type) => type.Name.Contains("Proxy", StringComparison.OrdinalIgnoreCase) || type.Namespace == "Castle.Proxies";
}
