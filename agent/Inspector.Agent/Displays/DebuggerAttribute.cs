using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using Inspector.Agent.Types;

namespace Inspector.Agent.Displays;

/// <summary>A DebuggerDisplay or DebuggerTypeProxy attribute, read from metadata. All their arguments are stored as strings, types too.</summary>
/// <param name="Argument">The template, or the proxy type's name.</param>
/// <param name="Named">Name, Type, Target and TargetTypeName, where they are given.</param>
internal sealed record DebuggerAttribute(string? Argument, Dictionary<string, string?> Named)
{
    /// <summary>The full name of the type that an assembly's attribute is about.</summary>
    public string? Target => WithoutAssembly(Named.GetValueOrDefault("Target") ?? Named.GetValueOrDefault("TargetTypeName"));

    /// <summary>F# puts these on every union. They say no more than its previewer, and the display needs reflection that the guard refuses.</summary>
    public bool IsGenerated => Argument == "{__DebugDisplay(),nq}" || Argument?.Contains("@DebugTypeProxy", StringComparison.Ordinal) == true;

    public static DebuggerAttribute? On(Type type, Type attribute) =>
        type.HasElementType ? null : On(AssemblyMetadata.Of(type.Assembly), MetadataTokens.EntityHandle(type.MetadataToken), attribute).FirstOrDefault();

    public static IEnumerable<DebuggerAttribute> On(AssemblyMetadata? metadata, EntityHandle owner, Type attribute) => metadata?.FindAttributes(owner, attribute)?.Select(Read) ?? [];

    /// <summary>Type arguments go too, so a rule for List&lt;int&gt; is one for every list.</summary>
    public static string? WithoutAssembly(string? name) => name?.Split(',', '[')[0].Trim();

    private static DebuggerAttribute Read(BlobReader blob)
    {
        var read = new DebuggerAttribute(blob.ReadSerializedString(), []);
        for (var count = blob.ReadUInt16(); count > 0; count--)
        {
            blob.ReadByte();
            if (blob.ReadSerializationTypeCode() is not (SerializationTypeCode.String or SerializationTypeCode.Type)) break;
            read.Named[blob.ReadSerializedString() ?? ""] = blob.ReadSerializedString();
        }

        return read;
    }
}
