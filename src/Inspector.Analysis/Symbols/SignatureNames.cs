using System.Collections.Immutable;
using System.Globalization;
using System.Reflection.Metadata;
using System.Text.RegularExpressions;

namespace Inspector.Analysis.Symbols;

/// <summary>The types in a method's signature, as C# writes them and without namespaces.</summary>
internal sealed partial class SignatureNames(MetadataReader metadata) : ISignatureTypeProvider<string, MethodDefinition>
{
    public const string ByReference = "ref ";

    public string GetPrimitiveType(PrimitiveTypeCode typeCode) => typeCode switch
    {
        PrimitiveTypeCode.Boolean => "bool",
        PrimitiveTypeCode.Int16 => "short",
        PrimitiveTypeCode.UInt16 => "ushort",
        PrimitiveTypeCode.Int32 => "int",
        PrimitiveTypeCode.UInt32 => "uint",
        PrimitiveTypeCode.Int64 => "long",
        PrimitiveTypeCode.UInt64 => "ulong",
        PrimitiveTypeCode.Single => "float",
        PrimitiveTypeCode.IntPtr => "nint",
        PrimitiveTypeCode.UIntPtr => "nuint",
        PrimitiveTypeCode.TypedReference => "TypedReference",
        _ => typeCode.ToString().ToLowerInvariant(),
    };

    public string GetTypeFromDefinition(MetadataReader reader, TypeDefinitionHandle handle, byte rawTypeKind) =>
        Named(TypeNames.Outwards(reader, handle).Select(type => reader.GetTypeDefinition(type).Name));

    public string GetTypeFromReference(MetadataReader reader, TypeReferenceHandle handle, byte rawTypeKind)
    {
        List<TypeReferenceHandle> outwards = [handle];
        while (reader.GetTypeReference(outwards[^1]).ResolutionScope is { Kind: HandleKind.TypeReference } outer && !outwards.Contains((TypeReferenceHandle)outer)) outwards.Add((TypeReferenceHandle)outer);
        return Named(outwards.Select(type => reader.GetTypeReference(type).Name));
    }

    // Only a modifier can be one, and those are not shown.
    public string GetTypeFromSpecification(MetadataReader reader, MethodDefinition genericContext, TypeSpecificationHandle handle, byte rawTypeKind) => "";

    public string GetGenericInstantiation(string genericType, ImmutableArray<string> typeArguments)
    {
        if (genericType == "Nullable`1") return typeArguments[0] + "?";
        if (genericType.StartsWith("ValueTuple`", StringComparison.Ordinal) && typeArguments.Length is > 1 and < 8) return $"({string.Join(", ", typeArguments)})";

        var used = 0;
        return Arity().Replace(genericType, arity => $"<{string.Join(", ", typeArguments.Take(used..(used += int.Parse(arity.ValueSpan[1..], CultureInfo.InvariantCulture))))}>");
    }

    public string GetGenericMethodParameter(MethodDefinition genericContext, int index) => NameOf(genericContext.GetGenericParameters()[index]);

    public string GetGenericTypeParameter(MethodDefinition genericContext, int index) => NameOf(metadata.GetTypeDefinition(genericContext.GetDeclaringType()).GetGenericParameters()[index]);

    public string GetSZArrayType(string elementType) => elementType + "[]";

    public string GetArrayType(string elementType, ArrayShape shape) => $"{elementType}[{new string(',', Math.Clamp(shape.Rank - 1, 0, 31))}]";

    public string GetByReferenceType(string elementType) => ByReference + elementType;

    public string GetPointerType(string elementType) => elementType + "*";

    public string GetFunctionPointerType(MethodSignature<string> signature) => $"delegate*<{string.Join(", ", signature.ParameterTypes.Add(signature.ReturnType))}>";

    public string GetModifiedType(string modifier, string unmodifiedType, bool isRequired) => unmodifiedType;

    public string GetPinnedType(string elementType) => elementType;

    [GeneratedRegex("`[0-9]{1,4}")]
    private static partial Regex Arity();

    private string Named(IEnumerable<StringHandle> outwards) =>
        string.Join('.', outwards.Reverse().Select(name => TypeNames.Undecorated(metadata.GetString(name)))) is var nested && nested == "Decimal" ? "decimal" : nested;

    private string NameOf(GenericParameterHandle parameter) => metadata.GetString(metadata.GetGenericParameter(parameter).Name);
}
