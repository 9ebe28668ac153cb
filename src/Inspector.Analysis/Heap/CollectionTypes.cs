namespace Inspector.Analysis.Heap;

/// <summary>Tells the framework's collections, and the objects that they are made of, by their names.</summary>
internal static class CollectionTypes
{
    private const string Namespace = "System.Collections.";

    public static bool IsArray(GraphType type) => type.ElementBytes > 0;

    public static bool IsCollection(GraphType type) => !IsArray(type) && IsOfNamespace(type) && !IsPart(type);

    /// <summary>A node, a table or a segment.</summary>
    public static bool IsPart(GraphType type) => !IsArray(type) && IsOfNamespace(type)
        && (Outline(type).EndsWith("Node", StringComparison.Ordinal) || Outline(type).EndsWith("Tables", StringComparison.Ordinal) || Outline(type).EndsWith("Segment", StringComparison.Ordinal));

    /// <summary>Also true of an array of entries, whatever those hold.</summary>
    public static bool IsOfNamespace(GraphType type) => type.Name.StartsWith(Namespace, StringComparison.Ordinal);

    /// <summary>Whether an index in its array is one that a user of the collection would give.</summary>
    public static bool IsList(GraphType type) => IsOfNamespace(type) && Outline(type) is Namespace + "Generic.List" or Namespace + "ArrayList";

    /// <summary>Whether its entries have keys.</summary>
    public static bool IsMap(GraphType type) => Outline(type).EndsWith("Dictionary", StringComparison.Ordinal) || Outline(type) == Namespace + "Hashtable";

    // The name without type arguments.
    private static string Outline(GraphType type) => type.Name.IndexOf('<') is >= 0 and var open ? type.Name[..open] + type.Name[(type.Name.LastIndexOf('>') + 1)..] : type.Name;
}
