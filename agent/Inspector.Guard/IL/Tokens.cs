using System.Collections.Immutable;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Runtime.Loader;

namespace Inspector.Guard.IL;

/// <summary>Tells from a module's metadata whether resolving a token would load an assembly, which the app's handlers would hear of.</summary>
internal sealed class Tokens : ISignatureTypeProvider<string?, object?>
{
    private readonly Assembly _assembly;
    private readonly MetadataReader _reader;
    private readonly string?[] _unloaded;

    private Tokens(Assembly assembly, MetadataReader reader)
    {
        (_assembly, _reader) = (assembly, reader);
        _unloaded = new string?[reader.AssemblyReferences.Count + 1];
        foreach (var handle in reader.AssemblyReferences) _unloaded[MetadataTokens.GetRowNumber(handle)] = reader.GetString(reader.GetAssemblyReference(handle).Name);
    }

    /// <summary>Null for an assembly that is emitted at run time, and so refers only to loaded ones.</summary>
    public static unsafe Tokens? Of(Assembly assembly) =>
        assembly != Internals.CoreLibrary && assembly.TryGetRawMetadata(out var start, out var length) ? new(assembly, new MetadataReader(start, length, MetadataReaderOptions.None)) : null;

    /// <summary>The name of an assembly that the token needs and that is not loaded, or null.</summary>
    public string? Unloaded(int token) => Unloaded(MetadataTokens.EntityHandle(token));

    public bool IsLoaded(string name)
    {
        var (own, prefix) = (AssemblyLoadContext.GetLoadContext(_assembly), name + ",");
        foreach (var loaded in AppDomain.CurrentDomain.GetAssemblies())
        {
            if (loaded.FullName?.StartsWith(prefix, StringComparison.OrdinalIgnoreCase) != true) continue;

            // Another context may lend its assemblies to this one, but never to the default one.
            if (own != AssemblyLoadContext.Default || AssemblyLoadContext.GetLoadContext(loaded) == own) return true;
        }

        return false;
    }

    public string? GetTypeFromReference(MetadataReader reader, TypeReferenceHandle handle, byte rawTypeKind) => Unloaded(handle);

    public string? GetTypeFromSpecification(MetadataReader reader, object? genericContext, TypeSpecificationHandle handle, byte rawTypeKind) => Unloaded(handle);

    public string? GetGenericInstantiation(string? genericType, ImmutableArray<string?> typeArguments) => genericType ?? First(typeArguments);

    public string? GetFunctionPointerType(MethodSignature<string?> signature) => signature.ReturnType ?? First(signature.ParameterTypes);

    public string? GetModifiedType(string? modifier, string? unmodifiedType, bool isRequired) => unmodifiedType;

    public string? GetArrayType(string? elementType, ArrayShape shape) => elementType;

    public string? GetSZArrayType(string? elementType) => elementType;

    public string? GetByReferenceType(string? elementType) => elementType;

    public string? GetPointerType(string? elementType) => elementType;

    public string? GetPinnedType(string? elementType) => elementType;

    public string? GetPrimitiveType(PrimitiveTypeCode typeCode) => null;

    public string? GetTypeFromDefinition(MetadataReader reader, TypeDefinitionHandle handle, byte rawTypeKind) => null;

    public string? GetGenericMethodParameter(object? genericContext, int index) => null;

    public string? GetGenericTypeParameter(object? genericContext, int index) => null;

    private static string? First(ImmutableArray<string?> names)
    {
        foreach (var name in names)
        {
            if (name is not null) return name;
        }

        return null;
    }

    private string? Unloaded(EntityHandle handle)
    {
        switch (handle.Kind)
        {
            case HandleKind.AssemblyReference:
                ref var name = ref _unloaded[MetadataTokens.GetRowNumber(handle)];
                return name is { } wanted && !IsLoaded(wanted) ? wanted : name = null;
            case HandleKind.TypeReference:
                return Unloaded(_reader.GetTypeReference((TypeReferenceHandle)handle).ResolutionScope);
            case HandleKind.TypeSpecification:
                return _reader.GetTypeSpecification((TypeSpecificationHandle)handle).DecodeSignature(this, null);
            case HandleKind.FieldDefinition:
                return _reader.GetFieldDefinition((FieldDefinitionHandle)handle).DecodeSignature(this, null);
            case HandleKind.MethodDefinition:
                return GetFunctionPointerType(_reader.GetMethodDefinition((MethodDefinitionHandle)handle).DecodeSignature(this, null));
            case HandleKind.MethodSpecification:
                var generic = _reader.GetMethodSpecification((MethodSpecificationHandle)handle);
                return Unloaded(generic.Method) ?? First(generic.DecodeSignature(this, null));
            case HandleKind.MemberReference:
                var member = _reader.GetMemberReference((MemberReferenceHandle)handle);
                return Unloaded(member.Parent) ?? (member.GetKind() == MemberReferenceKind.Field ? member.DecodeFieldSignature(this, null) : GetFunctionPointerType(member.DecodeMethodSignature(this, null)));
            default:
                return null;
        }
    }
}
