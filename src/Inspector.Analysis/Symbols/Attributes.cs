using System.Reflection.Metadata;

namespace Inspector.Analysis.Symbols;

internal static class Attributes
{
    /// <summary>Each one's type name, without its namespace, and its encoded arguments.</summary>
    public static IEnumerable<(string Name, BlobHandle Value)> Of(MetadataReader reader, EntityHandle owner)
    {
        foreach (var attribute in reader.GetCustomAttributes(owner).Select(reader.GetCustomAttribute))
        {
            var type = attribute.Constructor.Kind == HandleKind.MethodDefinition
                ? reader.GetMethodDefinition((MethodDefinitionHandle)attribute.Constructor).GetDeclaringType()
                : reader.GetMemberReference((MemberReferenceHandle)attribute.Constructor).Parent;
            if (type.Kind == HandleKind.TypeDefinition) yield return (reader.GetString(reader.GetTypeDefinition((TypeDefinitionHandle)type).Name), attribute.Value);
            if (type.Kind == HandleKind.TypeReference) yield return (reader.GetString(reader.GetTypeReference((TypeReferenceHandle)type).Name), attribute.Value);
        }
    }
}
