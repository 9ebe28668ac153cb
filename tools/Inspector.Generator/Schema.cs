using Microsoft.CodeAnalysis;

namespace Inspector.Generator;

/// <summary>All wire records, wire enums and actor specs of the protocol assembly, in a stable order.</summary>
internal sealed class Schema
{
    public Schema(IAssemblySymbol protocol)
    {
        var types = TypesIn(protocol.GlobalNamespace).OrderBy(type => type.Name, StringComparer.Ordinal).ToList();
        var wire = types.Where(type => type.HasAttribute("WireAttribute")).ToList();
        Enums = [.. wire.Where(type => type.TypeKind == TypeKind.Enum)];
        Records = [.. wire.Where(type => type.TypeKind != TypeKind.Enum)];
        Actors = [.. types.Where(type => type.HasAttribute("ActorSpecAttribute")).Select(type => new ActorModel(type))];
    }

    public IReadOnlyList<INamedTypeSymbol> Enums { get; }
    public IReadOnlyList<INamedTypeSymbol> Records { get; }
    public IReadOnlyList<ActorModel> Actors { get; }

    public static List<Key> KeysOf(INamedTypeSymbol record) =>
        [.. record.GetMembers().OfType<IPropertySymbol>()
            .Where(property => property.SetMethod is not null)
            .Select(property => new Key(property, property.Type, property.IsRequired))];

    private static IEnumerable<INamedTypeSymbol> TypesIn(INamespaceSymbol space) =>
        space.GetTypeMembers().Concat(space.GetNamespaceMembers().SelectMany(TypesIn));
}
