using System.Collections.Immutable;
using System.Reflection.Metadata;
using Inspector.Agent.Types;

namespace Inspector.Agent.Probes.Rewriting;

/// <summary>Spells the types in a signature as C# does, without namespaces, from metadata alone.</summary>
internal sealed class ParameterNames(MetadataReader metadata) : ISignatureTypeProvider<string, MethodDefinition>
{
    public static ImmutableArray<string> Of(MetadataReader reader, MethodDefinition method) => method.DecodeSignature(new ParameterNames(reader), method).ParameterTypes;

    public string GetPrimitiveType(PrimitiveTypeCode typeCode) => TypeNames.Short(typeof(object).Assembly.GetType("System." + typeCode)!);

    public string GetTypeFromDefinition(MetadataReader reader, TypeDefinitionHandle handle, byte rawTypeKind) => Named(reader.GetString(reader.GetTypeDefinition(handle).Name));

    public string GetTypeFromReference(MetadataReader reader, TypeReferenceHandle handle, byte rawTypeKind) => Named(reader.GetString(reader.GetTypeReference(handle).Name));

    public string GetTypeFromSpecification(MetadataReader reader, MethodDefinition genericContext, TypeSpecificationHandle handle, byte rawTypeKind) =>
        reader.GetTypeSpecification(handle).DecodeSignature(this, genericContext);

    public string GetGenericInstantiation(string genericType, ImmutableArray<string> typeArguments) => genericType switch
    {
        nameof(Nullable) => typeArguments[0] + "?",
        nameof(ValueTuple) => $"({string.Join(", ", typeArguments)})",
        _ => $"{genericType}<{string.Join(", ", typeArguments)}>",
    };

    public string GetGenericMethodParameter(MethodDefinition genericContext, int index) => metadata.GetString(metadata.GetGenericParameter(genericContext.GetGenericParameters()[index]).Name);

    public string GetGenericTypeParameter(MethodDefinition genericContext, int index) =>
        metadata.GetString(metadata.GetGenericParameter(metadata.GetTypeDefinition(genericContext.GetDeclaringType()).GetGenericParameters()[index]).Name);

    public string GetSZArrayType(string elementType) => elementType + "[]";

    public string GetArrayType(string elementType, ArrayShape shape) => $"{elementType}[{new string(',', shape.Rank - 1)}]";

    public string GetByReferenceType(string elementType) => "ref " + elementType;

    public string GetPointerType(string elementType) => elementType + "*";

    public string GetFunctionPointerType(MethodSignature<string> signature) => "delegate*";

    public string GetModifiedType(string modifier, string unmodifiedType, bool isRequired) => unmodifiedType;

    public string GetPinnedType(string elementType) => elementType;

    private static string Named(string name) => name == nameof(Decimal) ? "decimal" : TypeNames.WithoutArity(name);
}
