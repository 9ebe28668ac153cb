using Inspector.Agent.Types;

namespace Inspector.Agent.Values;

/// <summary>
/// Recognises framework types by name. Naming them in code would load their assemblies into an app that has no use for them.
/// </summary>
internal static class KnownType
{
    /// <summary>Such as "List`1", for a framework type of this namespace; else null.</summary>
    public static string? NameIn(this Type type, string space) =>
        type.Namespace == space && !type.IsNested && !type.HasElementType && AssemblyRanks.IsFramework(type) ? type.Name : null;

    /// <summary>A previewer declines a type whose fields are not the ones it knows, and the plain fields show instead.</summary>
    public static bool HasFields(this Type type, params string[] fields) => fields.All(field => TypeShape.Of(type).Slot(field) is not null);
}
