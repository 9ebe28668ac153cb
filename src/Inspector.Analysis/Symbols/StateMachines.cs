using System.Reflection.Metadata;

namespace Inspector.Analysis.Symbols;

/// <summary>Joins an async method or an iterator to the type that holds its code. The attribute that names the type tells overloads apart.</summary>
internal static class StateMachines
{
    /// <summary>The method that someone wrote: the one that starts this method's state machine, or else this one.</summary>
    public static MethodDefinitionHandle AuthorOf(MetadataReader reader, MethodDefinitionHandle method) => StarterOf(reader, reader.GetMethodDefinition(method).GetDeclaringType()) ?? method;

    public static MethodDefinitionHandle? StarterOf(MetadataReader reader, TypeDefinitionHandle handle)
    {
        var type = reader.GetTypeDefinition(handle);
        var name = reader.GetString(type.Name);
        if (type.GetDeclaringType().IsNil || !(name.StartsWith('<') || name.StartsWith("VB$", StringComparison.Ordinal))) return null;
        return First(reader.GetTypeDefinition(type.GetDeclaringType()).GetMethods(), method => MachineName(reader, method) == name);
    }

    /// <summary>The MoveNext of the state machine that this method starts, if it starts one.</summary>
    public static MethodDefinitionHandle? BodyOf(MetadataReader reader, MethodDefinitionHandle method)
    {
        if (MachineName(reader, method) is not { } name) return null;
        var nested = reader.GetTypeDefinition(reader.GetMethodDefinition(method).GetDeclaringType()).GetNestedTypes().Select(reader.GetTypeDefinition);
        return First(nested.Where(type => reader.StringComparer.Equals(type.Name, name)).SelectMany(type => type.GetMethods()), body => reader.StringComparer.Equals(reader.GetMethodDefinition(body).Name, "MoveNext"));
    }

    private static string? MachineName(MetadataReader reader, MethodDefinitionHandle method)
    {
        foreach (var (name, value) in Attributes.Of(reader, method))
        {
            if (name is not ("AsyncStateMachineAttribute" or "IteratorStateMachineAttribute" or "AsyncIteratorStateMachineAttribute")) continue;
            var arguments = reader.GetBlobReader(value);
            arguments.ReadUInt16();
            return arguments.ReadSerializedString()?.Split('+')[^1].Replace("\\", "", StringComparison.Ordinal);
        }

        return null;
    }

    private static MethodDefinitionHandle? First(IEnumerable<MethodDefinitionHandle> methods, Func<MethodDefinitionHandle, bool> fits) =>
        methods.FirstOrDefault(fits) is { IsNil: false } found ? found : null;
}
