using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;

namespace Inspector.Agent.Types;

/// <param name="Tag">Its number, in the order of declaration.</param>
/// <param name="Name">As its author wrote it.</param>
/// <param name="Fields">The real names of the fields that it uses.</param>
internal sealed record UnionCase(int Tag, string Name, string[] Fields);

/// <summary>
/// Reads F# unions from metadata. The compiler marks the type, and one static method for each case, with a
/// CompilationMappingAttribute. That method's parameters are named as the case's fields are.
/// </summary>
internal static class Unions
{
    private const string Mapping = "CompilationMappingAttribute";

    // Of F#'s SourceConstructFlags.
    private const int KindMask = 31, SumType = 1, Case = 8;

    private static readonly string[] MakerPrefixes = ["get__unique_", "get_", "New"];

    /// <summary>The union that the type is, or is a case of; else null.</summary>
    public static Type? Of(Type type) => IsUnion(type) ? type : type is { IsNested: true, BaseType: { } parent } && IsUnion(parent) ? parent : null;

    public static List<UnionCase> Cases(Type union)
    {
        var metadata = AssemblyMetadata.Of(union.Assembly)!;
        var reader = metadata.Reader;
        List<UnionCase> cases = [];
        foreach (var handle in reader.GetTypeDefinition((TypeDefinitionHandle)MetadataTokens.EntityHandle(union.MetadataToken)).GetMethods())
        {
            if (Marked(metadata, handle, Case) is not { RemainingBytes: >= sizeof(int) } arguments) continue;
            var maker = reader.GetMethodDefinition(handle);
            var name = reader.GetString(maker.Name);
            var prefix = Array.Find(MakerPrefixes, prefix => name.StartsWith(prefix, StringComparison.Ordinal)) ?? "";
            var fields = maker.GetParameters().Select(reader.GetParameter).Where(parameter => parameter.SequenceNumber > 0).Select(parameter => reader.GetString(parameter.Name));
            cases.Add(new(arguments.ReadInt32(), name[prefix.Length..], [.. fields]));
        }

        return cases;
    }

    /// <summary>The compiler makes a field's first letter small, or puts an underscore before a name that starts so already.</summary>
    public static string AuthoredName(string field) => field is ['_', .. var rest] ? rest : char.ToUpperInvariant(field[0]) + field[1..];

    private static bool IsUnion(Type type) =>
        type is { HasElementType: false, IsFunctionPointer: false } && AssemblyMetadata.Of(type.Assembly) is { } metadata
        && Marked(metadata, MetadataTokens.EntityHandle(type.MetadataToken), SumType) is not null;

    /// <summary>The attribute's other arguments, if it is there and has this kind.</summary>
    private static BlobReader? Marked(AssemblyMetadata metadata, EntityHandle owner, int kind) =>
        metadata.FindAttributes(owner, Mapping) is [{ RemainingBytes: >= sizeof(int) } arguments, ..] && (arguments.ReadInt32() & KindMask) == kind ? arguments : null;
}
