using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using Inspector.Agent.Heap;
using Inspector.Agent.Types;

namespace Inspector.Agent.Scripts;

/// <summary>Serves a console's Instances&lt;T&gt;().</summary>
internal static class ScriptInstances
{
    private const string Shorthand = "Instances";

    public static Array Walk(Type type) => Take(type) switch
    {
        Array found => found,
        var failure => throw (Exception)failure,
    };

    /// <summary>Guarded code cannot walk the heap, so this does it beforehand for each type that the code asks for.</summary>
    public static KeyValuePair<Type, object>[] WalkFor(Module script, Assembly prompt)
    {
        var reader = AssemblyMetadata.Of(script.Assembly)!.Reader;
        List<KeyValuePair<Type, object>> walked = [];
        for (var row = 1; row <= reader.GetTableRowCount(TableIndex.MethodSpec); row++)
        {
            var call = MetadataTokens.MethodSpecificationHandle(row);
            if (reader.GetMethodSpecification(call).Method is not { Kind: HandleKind.MemberReference } named || !reader.StringComparer.Equals(reader.GetMemberReference((MemberReferenceHandle)named).Name, Shorthand)) continue;
            if (Resolve(script, call) is { } method && method.Module.Assembly == prompt && method.GetGenericArguments() is [var type]) walked.Add(new(type, Take(type)));
        }

        return [.. walked];
    }

    private static object Take(Type type) => InstanceSearch.AllOf(type) is var found && found.Failed ? new InvalidOperationException(found.Failure.Message) : found.Value!;

    private static MethodBase? Resolve(Module script, MethodSpecificationHandle call)
    {
        try
        {
            return script.ResolveMethod(MetadataTokens.GetToken(call));
        }
        catch (ArgumentException)
        {
            // Its type is a parameter of the script's own generic code. The guard refuses that call.
            return null;
        }
    }
}
