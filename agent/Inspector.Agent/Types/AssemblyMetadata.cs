using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Runtime.CompilerServices;

namespace Inspector.Agent.Types;

/// <summary>
/// A loaded assembly's metadata, read in place. Reflection would answer the same questions by loading types and
/// assemblies, which can call the app's resolve handlers.
/// </summary>
internal sealed class AssemblyMetadata
{
    private static readonly ConditionalWeakTable<Assembly, AssemblyMetadata?> Cache = [];

    private unsafe AssemblyMetadata(Assembly assembly, byte* start, int length)
    {
        Assembly = assembly;
        Reader = new MetadataReader(start, length, MetadataReaderOptions.None);
        HasModuleInitializer = Reader.GetTypeDefinition(MetadataTokens.TypeDefinitionHandle(1)).GetMethods()
            .Any(method => Reader.StringComparer.Equals(Reader.GetMethodDefinition(method).Name, ".cctor"));
    }

    /// <summary>The reader's memory lives as long as this does.</summary>
    public Assembly Assembly { get; }

    public MetadataReader Reader { get; }

    public bool HasModuleInitializer { get; }

    /// <summary>Null for an assembly that is emitted at run time.</summary>
    public static unsafe AssemblyMetadata? Of(Assembly assembly) => Cache.GetValue(assembly, static assembly =>
        assembly.TryGetRawMetadata(out var start, out var length) ? new AssemblyMetadata(assembly, start, length) : null);

    public static bool HasAttribute(MemberInfo member, Type attribute) =>
        Of(member.Module.Assembly) is null ? member.IsDefined(attribute, inherit: false) : FindAttribute(member, attribute) is not null;

    /// <summary>The attribute's encoded arguments, or null.</summary>
    public static BlobReader? FindAttribute(MemberInfo member, Type attribute) =>
        Of(member.Module.Assembly)?.FindAttributes(MetadataTokens.EntityHandle(member.MetadataToken), attribute) is [var first, ..] ? first : null;

    /// <summary>The encoded arguments of each such attribute; null for none.</summary>
    public List<BlobReader>? FindAttributes(EntityHandle owner, Type attribute) => FindAttributes(owner, attribute.Name);

    public List<BlobReader>? FindAttributes(EntityHandle owner, string attribute)
    {
        List<BlobReader>? all = null;
        foreach (var handle in Reader.GetCustomAttributes(owner))
        {
            var found = Reader.GetCustomAttribute(handle);
            if (!Reader.StringComparer.Equals(NameOf(Reader, found), attribute)) continue;
            var arguments = Reader.GetBlobReader(found.Value);
            arguments.ReadUInt16();
            (all ??= []).Add(arguments);
        }

        return all;
    }

    public static bool HasParameters(MethodInfo method)
    {
        const int CountIndex = 1;
        return method.Module.ResolveSignature(method.MetadataToken)[CountIndex] != 0;
    }

    public static StringHandle NameOf(MetadataReader reader, CustomAttribute attribute)
    {
        var type = attribute.Constructor.Kind == HandleKind.MethodDefinition
            ? reader.GetMethodDefinition((MethodDefinitionHandle)attribute.Constructor).GetDeclaringType()
            : reader.GetMemberReference((MemberReferenceHandle)attribute.Constructor).Parent;
        return type.Kind switch
        {
            HandleKind.TypeDefinition => reader.GetTypeDefinition((TypeDefinitionHandle)type).Name,
            HandleKind.TypeReference => reader.GetTypeReference((TypeReferenceHandle)type).Name,
            _ => default,
        };
    }
}
