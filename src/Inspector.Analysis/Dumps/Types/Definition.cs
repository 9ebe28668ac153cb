using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using Inspector.Analysis.Symbols;

namespace Inspector.Analysis.Dumps;

/// <summary>A type as metadata has it, without type arguments. Without a module, only its name is known.</summary>
internal sealed class Definition(string space, string name, Definition? outer)
{
    private const FieldAttributes NotStored = FieldAttributes.Literal | FieldAttributes.HasFieldRVA;

    // C#'s lambda caches; F#'s closure instances, initialisation flags and empty union cases.
    private static readonly string[] Bookkeeping = ["<>", "@_instance", "init@", "_unique_"];

    public string Namespace => space;

    /// <summary>Such as "List`1".</summary>
    public string Name => name;

    public Definition? Outer => outer;

    public DumpModule? Module { get; init; }

    public int Token { get; init; }

    /// <summary>Null where there is no metadata to read.</summary>
    public MetadataReader? Reader => Token == 0 ? null : Module?.Reader;

    public TypeDefinitionHandle Handle => MetadataTokens.TypeDefinitionHandle(Token);

    /// <summary>Without its arity and the compiler's decoration.</summary>
    public string PlainName => field ??= (GeneratedName.Of(name) is { Kind: 'F' or 'z' or 'y', Tail: var tail } && tail.Split("__", 2) is [_, var authored] ? authored : name).Split('`')[0];

    public bool IsAuthored => !PlainName.StartsWith('<') && outer?.IsAuthored != false;

    /// <summary>Such as "Outer.Inner".</summary>
    public string NestedName => outer is null ? PlainName : $"{outer.NestedName}.{PlainName}";

    public string FullName => field ??= space.Length == 0 ? NestedName : $"{space}.{NestedName}";

    /// <summary>Its type parameters, those of the types around it included.</summary>
    public IEnumerable<string> Parameters => Reader is { } reader ? reader.GetTypeDefinition(Handle).GetGenericParameters().Select(parameter => reader.GetString(reader.GetGenericParameter(parameter).Name)) : [];

    public int Arity => Reader?.GetTypeDefinition(Handle).GetGenericParameters().Count ?? (outer?.Arity ?? 0) + (name.Split('`') is [_, [>= '1' and <= '9' and var digit]] ? digit - '0' : 0);

    /// <summary>Such as "&lt;,&gt;". Empty for a type that is not generic.</summary>
    public string OpenArguments => Arity == 0 ? "" : $"<{new string(',', Arity - 1)}>";

    public IEnumerable<FieldDefinition> Fields => Reader is { } reader ? reader.GetTypeDefinition(Handle).GetFields().Select(reader.GetFieldDefinition) : [];

    public IEnumerable<string> StaticNames => Fields.Where(found => (found.Attributes & (FieldAttributes.Static | NotStored)) == FieldAttributes.Static).Select(found => Reader!.GetString(found.Name))
        .Where(stored => !Bookkeeping.Any(prefix => stored.StartsWith(prefix, StringComparison.Ordinal))).Select(FieldNames.Authored).OfType<string>();

    public IEnumerable<string> MethodNames => Reader is { } reader ? reader.GetTypeDefinition(Handle).GetMethods().Select(method => reader.GetString(reader.GetMethodDefinition(method).Name)) : [];

    /// <summary>Whether the getter of each property is public.</summary>
    public Dictionary<string, bool> Properties => field ??= Reader is not { } reader ? [] : reader.GetTypeDefinition(Handle).GetProperties().Select(reader.GetPropertyDefinition)
        .Where(property => !property.GetAccessors().Getter.IsNil).DistinctBy(property => reader.GetString(property.Name))
        .ToDictionary(property => reader.GetString(property.Name), property => (reader.GetMethodDefinition(property.GetAccessors().Getter).Attributes & MethodAttributes.MemberAccessMask) == MethodAttributes.Public);

    /// <summary>True for an interface too; false where that cannot be told.</summary>
    public bool IsClass => Reader is { } reader && reader.GetTypeDefinition(Handle).BaseType is var parent && (parent.IsNil ? null : parent.Kind switch
    {
        HandleKind.TypeDefinition => reader.GetString(reader.GetTypeDefinition((TypeDefinitionHandle)parent).Name),
        HandleKind.TypeReference => reader.GetString(reader.GetTypeReference((TypeReferenceHandle)parent).Name),
        _ => null,
    }) is not ("ValueType" or "Enum");

    public bool HasEvent(string wanted) => Reader is { } reader && reader.GetTypeDefinition(Handle).GetEvents().Any(found => reader.StringComparer.Equals(reader.GetEventDefinition(found).Name, wanted));

    /// <summary>The attribute's encoded arguments, or null.</summary>
    public BlobReader? Attribute(string wanted)
    {
        if (Reader is not { } reader || Attributes.Of(reader, Handle).FirstOrDefault(found => found.Name == wanted) is not { Name: not null } attribute) return null;
        var arguments = reader.GetBlobReader(attribute.Value);
        arguments.ReadUInt16();
        return arguments;
    }
}
