using System.Collections.Immutable;
using System.Reflection.Metadata;

namespace Inspector.Analysis.Dumps;

/// <summary>Reads the types in a module's signatures, given the type arguments of their owner.</summary>
internal sealed class Signatures(Dump dump, DumpModule module) : ISignatureTypeProvider<DumpedType, IReadOnlyList<DumpedType>>
{
    private const int Nesting = 64;

    public DumpedType GetPrimitiveType(PrimitiveTypeCode typeCode) => dump.Types.Core(typeCode.ToString());

    public DumpedType GetTypeFromDefinition(MetadataReader reader, TypeDefinitionHandle handle, byte rawTypeKind) => dump.Types.Of(module.At(handle));

    public DumpedType GetTypeFromReference(MetadataReader reader, TypeReferenceHandle handle, byte rawTypeKind) => dump.Types.Of(Resolve(reader, handle, Nesting));

    // Only a modifier can be one, and those are not shown.
    public DumpedType GetTypeFromSpecification(MetadataReader reader, IReadOnlyList<DumpedType> genericContext, TypeSpecificationHandle handle, byte rawTypeKind) => dump.Types.Unknown;

    public DumpedType GetGenericInstantiation(DumpedType genericType, ImmutableArray<DumpedType> typeArguments) => new(dump) { Definition = genericType.Definition, Arguments = typeArguments };

    public DumpedType GetGenericTypeParameter(IReadOnlyList<DumpedType> genericContext, int index) => genericContext.ElementAtOrDefault(index) ?? dump.Types.Unknown;

    public DumpedType GetGenericMethodParameter(IReadOnlyList<DumpedType> genericContext, int index) => dump.Types.Unknown;

    public DumpedType GetSZArrayType(DumpedType elementType) => With(elementType, "[]");

    public DumpedType GetArrayType(DumpedType elementType, ArrayShape shape) => With(elementType, TypeTable.Ranks(shape.Rank));

    public DumpedType GetByReferenceType(DumpedType elementType) => With(elementType, "&");

    public DumpedType GetPointerType(DumpedType elementType) => With(elementType, "*");

    public DumpedType GetFunctionPointerType(MethodSignature<DumpedType> signature) => With(dump.Types.Named("delegate"), "*");

    public DumpedType GetModifiedType(DumpedType modifier, DumpedType unmodifiedType, bool isRequired) => unmodifiedType;

    public DumpedType GetPinnedType(DumpedType elementType) => elementType;

    private DumpedType With(DumpedType element, string suffix) => new(dump) { Element = element, Suffix = suffix };

    // The assembly of a type that was never used may not be loaded.
    private Definition Resolve(MetadataReader reader, TypeReferenceHandle handle, int room)
    {
        var reference = reader.GetTypeReference(handle);
        var (space, name, scope) = (reader.GetString(reference.Namespace), reader.GetString(reference.Name), reference.ResolutionScope);
        if (scope.Kind == HandleKind.TypeReference && room > 0)
        {
            var outer = Resolve(reader, (TypeReferenceHandle)scope, room - 1);
            return outer.Reader?.GetTypeDefinition(outer.Handle).GetNestedTypes().Select(outer.Module!.At).FirstOrDefault(nested => nested.Name == name) ?? new(outer.Namespace, name, outer);
        }

        var assembly = scope.Kind == HandleKind.AssemblyReference ? reader.GetString(reader.GetAssemblyReference((AssemblyReferenceHandle)scope).Name) : null;
        return dump.Modules.Find(assembly, space, name) ?? new(space, name, null);
    }
}
