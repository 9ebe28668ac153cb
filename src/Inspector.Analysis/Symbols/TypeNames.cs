using System.Reflection.Metadata;

namespace Inspector.Analysis.Symbols;

/// <summary>Names of type definitions, as C# writes them. A type that the compiler made goes by the authored one around it.</summary>
internal static class TypeNames
{
    // Only damaged metadata nests deeper, by going in a circle.
    private const int Depth = 64;

    /// <summary>Such as "Shop.Cache&lt;TKey&gt;.Entry".</summary>
    public static string Qualified(MetadataReader reader, TypeDefinitionHandle type) => Dotted(NamespaceOf(reader, type), Nested(reader, type, withParameters: true));

    /// <summary>Such as "Shop.Cache.Entry".</summary>
    public static string Plain(MetadataReader reader, TypeDefinitionHandle type) => Dotted(NamespaceOf(reader, type), Nested(reader, type, withParameters: false));

    public static string NamespaceOf(MetadataReader reader, TypeDefinitionHandle type) => reader.GetString(reader.GetTypeDefinition(Outwards(reader, type).Last()).Namespace);

    /// <summary>Without the namespace.</summary>
    public static string Nested(MetadataReader reader, TypeDefinitionHandle type, bool withParameters)
    {
        var (name, inherited) = ("", 0);
        foreach (var part in Outwards(reader, Authored(reader, type)).Reverse().Select(reader.GetTypeDefinition))
        {
            var parameters = part.GetGenericParameters();
            name = Dotted(name, Undecorated(reader.GetString(part.Name)).Split('`')[0] + (withParameters ? Parameters(reader, parameters.Skip(inherited)) : ""));
            inherited = parameters.Count;
        }

        return name;
    }

    /// <summary>The type, then those around it.</summary>
    public static IEnumerable<TypeDefinitionHandle> Outwards(MetadataReader reader, TypeDefinitionHandle type)
    {
        for (var depth = 0; !type.IsNil && depth < Depth; type = reader.GetTypeDefinition(type).GetDeclaringType(), depth++) yield return type;
    }

    public static TypeDefinitionHandle Authored(MetadataReader reader, TypeDefinitionHandle type) =>
        Outwards(reader, type).FirstOrDefault(outer => !IsGenerated(reader, outer), Outwards(reader, type).Last());

    public static bool IsGenerated(MetadataReader reader, TypeDefinitionHandle type) =>
        Undecorated(reader.GetString(reader.GetTypeDefinition(type).Name)) is var name && (name.StartsWith('<') || name.Contains('$', StringComparison.Ordinal));

    public static string Parameters(MetadataReader reader, IEnumerable<GenericParameterHandle> parameters) =>
        string.Join(", ", parameters.Select(parameter => reader.GetString(reader.GetGenericParameter(parameter).Name))) is { Length: > 0 } names ? $"<{names}>" : "";

    /// <summary>A file-local type's name without its file and checksum.</summary>
    public static string Undecorated(string name) =>
        GeneratedName.Of(name) is { Kind: 'F', Tail: var tail } && tail.IndexOf("__", StringComparison.Ordinal) is >= 0 and var start ? tail[(start + 2)..] : name;

    private static string Dotted(string outer, string inner) => outer.Length == 0 ? inner : $"{outer}.{inner}";
}
