using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using Inspector.Agent.Types;

namespace Inspector.Agent.Roots;

/// <summary>The types of one assembly. Only those with statics are remembered; the rest are looked for when asked.</summary>
internal sealed class AssemblyIndex(Assembly assembly, string name)
{
    private const FieldAttributes NotStored = FieldAttributes.Literal | FieldAttributes.HasFieldRVA;

    // C#'s lambda caches; F#'s closure instances, initialisation flags and empty union cases.
    private static readonly string[] Bookkeeping = ["<>", "@_instance", "init@", "_unique_"];

    private List<TypeEntry>? _withStatics;
    private HashSet<string>? _names;
    private bool? _hasAnyStatics;

    /// <summary>Unique in its catalog.</summary>
    public string Name => name;

    public AssemblyRank Rank { get; } = AssemblyRanks.Of(assembly);

    public Module Module => assembly.ManifestModule;

    /// <summary>By full name. An assembly that is emitted at run time can grow, so it is read anew each time.</summary>
    public IReadOnlyList<TypeEntry> WithStatics => assembly.IsDynamic ? ReadWithStatics() : _withStatics ??= ReadWithStatics();

    /// <summary>Stops at the first, so that counting the framework's assemblies does not index them.</summary>
    public bool HasAnyStatics => _hasAnyStatics ??= AssemblyMetadata.Of(assembly) is not { Reader: var reader }
        || reader.FieldDefinitions.Any(handle => IsStoredStatic(reader, reader.GetFieldDefinition(handle)));

    public bool HasStaticsIn(string fullName) =>
        (assembly.IsDynamic ? FullNames() : _names ??= FullNames()).Contains(fullName);

    public bool HasNamespace(string space) => WithStatics.Any(type => IsWithin(type.Namespace, space));

    public static bool IsWithin(string inner, string outer) =>
        inner.StartsWith(outer, StringComparison.Ordinal) && (inner.Length == outer.Length || inner[outer.Length] == '.');

    /// <summary>At least the types whose own name is one of these; perhaps more.</summary>
    public IEnumerable<TypeEntry> TypesNamed(string[] names) => Read((reader, type) =>
    {
        foreach (var wanted in names)
        {
            if (reader.StringComparer.StartsWith(type.Name, wanted)) return true;
        }

        // A file-local type's name comes last.
        return reader.StringComparer.StartsWith(type.Name, "<") && type.GetDeclaringType().IsNil;
    });

    public IEnumerable<string> StaticNames(TypeEntry type) =>
        (AssemblyMetadata.Of(assembly) is { Reader: var reader }
            ? StoredStatics(reader, reader.GetTypeDefinition((TypeDefinitionHandle)MetadataTokens.EntityHandle(type.Token))).Select(reader.GetString)
            : type.Load() is { Failed: false } loaded ? EmittedStatics(loaded.Value) : [])
        .Select(GeneratedNames.AuthoredFieldName).OfType<string>();

    private HashSet<string> FullNames() => [.. WithStatics.Select(type => type.FullName)];

    private List<TypeEntry> ReadWithStatics()
    {
        List<TypeEntry> types = [.. Read(static (reader, type) => CountStatics(reader, type) > 0).Where(type => type.HasStatics)];
        types.Sort(static (a, b) => string.Compare(a.FullName, b.FullName, StringComparison.OrdinalIgnoreCase));
        return types;
    }

    private IEnumerable<TypeEntry> Read(Func<MetadataReader, TypeDefinition, bool> wanted) =>
        AssemblyMetadata.Of(assembly) is { Reader: var reader } ? ReadMetadata(reader, wanted) : ReadEmitted();

    private List<TypeEntry> ReadMetadata(MetadataReader reader, Func<MetadataReader, TypeDefinition, bool> wanted)
    {
        List<TypeEntry> types = [];
        foreach (var handle in reader.TypeDefinitions)
        {
            var type = reader.GetTypeDefinition(handle);
            if (!wanted(reader, type)) continue;

            var outermost = type;
            var names = Authored(reader.GetString(type.Name));
            while (names is not null && outermost.GetDeclaringType() is { IsNil: false } outer)
            {
                outermost = reader.GetTypeDefinition(outer);
                names = Authored(reader.GetString(outermost.Name)) is { } outerName ? outerName + "." + names : null;
            }

            if (names is not null)
                types.Add(new TypeEntry(this, MetadataTokens.GetToken(handle), reader.GetString(outermost.Namespace), names, type.GetGenericParameters().Count, CountStatics(reader, type)));
        }

        return types;
    }

    private IEnumerable<TypeEntry> ReadEmitted()
    {
        Type?[] types;
        try
        {
            types = assembly.GetTypes();
        }
        catch (ReflectionTypeLoadException unfinished)
        {
            types = unfinished.Types;
        }

        return types.OfType<Type>().Where(type => Authored(type.Name) is not null && !type.IsGenericType).Select(type =>
            new TypeEntry(this, type.MetadataToken, type.Namespace ?? "", TypeNames.Short(type), 0, EmittedStatics(type).Count()));
    }

    /// <summary>Null for a type that only the compiler knows of.</summary>
    private static string? Authored(string name) => GeneratedNames.AuthoredTypeName(TypeNames.WithoutArity(name)) is [not '<', ..] authored ? authored : null;

    private static int CountStatics(MetadataReader reader, TypeDefinition type)
    {
        var count = 0;
        foreach (var field in type.GetFields())
        {
            if (IsStoredStatic(reader, reader.GetFieldDefinition(field))) count++;
        }

        return count;
    }

    private static IEnumerable<StringHandle> StoredStatics(MetadataReader reader, TypeDefinition type) =>
        type.GetFields().Select(reader.GetFieldDefinition).Where(field => IsStoredStatic(reader, field)).Select(field => field.Name);

    private static bool IsStoredStatic(MetadataReader reader, FieldDefinition field)
    {
        if ((field.Attributes & (FieldAttributes.Static | NotStored)) != FieldAttributes.Static) return false;
        foreach (var prefix in Bookkeeping)
        {
            if (reader.StringComparer.StartsWith(field.Name, prefix)) return false;
        }

        return true;
    }

    private static IEnumerable<string> EmittedStatics(Type type) =>
        type.GetFields(MemberTable.Declared | BindingFlags.Static).Where(field => (field.Attributes & NotStored) == 0).Select(field => field.Name);
}
