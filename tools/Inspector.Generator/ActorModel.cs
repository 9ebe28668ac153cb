using Microsoft.CodeAnalysis;

namespace Inspector.Generator;

internal sealed class ActorModel(INamedTypeSymbol spec)
{
    public INamedTypeSymbol Spec => spec;

    public string Name { get; } = spec.Name.Substring(0, spec.Name.Length - "Spec".Length);

    public IEnumerable<MessageModel> Requests => Messages.Where(message => message.Method.IsAbstract);

    public IEnumerable<MessageModel> Events => Messages.Where(message => message.Method.HasAttribute("ActorEventAttribute"));

    private IEnumerable<MessageModel> Messages => spec.GetMembers().OfType<IMethodSymbol>().Select(method => new MessageModel(method));
}

/// <summary>A request or an event: its parameters are the keys of the packet's body.</summary>
internal sealed class MessageModel(IMethodSymbol method)
{
    public IMethodSymbol Method => method;

    public string WireName => method.Name.CamelCase();

    public bool IsBulk => method.HasAttribute("BulkAttribute");

    public List<Key> Keys =>
        [.. method.Parameters
            .Where(parameter => parameter.Type.Name != "ActorCall")
            .Select(parameter => new Key(parameter, parameter.Type, required: !parameter.IsOptional))];

    /// <summary>The T of the spec's Outcome, or null where the reply has no body.</summary>
    public WireType? Result =>
        method.ReturnType is INamedTypeSymbol { TypeArguments.Length: 1 } outcome && outcome.TypeArguments[0].Name != "Done"
            ? new WireType(outcome.TypeArguments[0])
            : null;
}
