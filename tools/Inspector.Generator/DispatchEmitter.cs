using static Inspector.Generator.MapCode;

namespace Inspector.Generator;

/// <summary>The serving half of each spec: requests to methods, and event methods to packets.</summary>
internal static class DispatchEmitter
{
    public static string Emit(Schema schema) => $$"""
        {{FileHeader}}
        namespace Inspector.Protocol;

        {{Lines(schema.Actors, Actor)}}
        """;

    private static string Actor(ActorModel actor) => $$"""
        partial class {{actor.Spec.Name}}
        {
        /// <inheritdoc/>
        public sealed override string Kind => "{{actor.Name.CamelCase()}}";

        internal sealed override Outcome<Body?> Dispatch(ActorCall call) => call.Method switch
        {
        {{Lines(actor.Requests, request => $"    \"{request.WireName}\" => Dispatch{request.Method.Name}(call),")}}
            _ => UnknownMethod(call),
        };

        {{Lines(actor.Requests, Request)}}
        {{Lines(actor.Events, Event)}}
        }
        """;

    private static string Request(MessageModel request) => $$"""
        private Outcome<Body?> Dispatch{{request.Method.Name}}(ActorCall call)
        {
        var reader = new MessagePackReader(call.Arguments.Bytes);
        {{Read(request.Keys, request.WireName)}}
        var outcome = {{request.Method.Name}}(call{{string.Concat(request.Keys.Select(key => ", " + Local(key)))}});
        if (outcome.Failed) return outcome.Failure;
        return {{(request.Result is { } result ? $"Body.Encode((ref MessagePackWriter writer) => {{ {result.Write("outcome.Value")} }})" : "(Body?)null")}};
        }
        """;

    private static string Event(MessageModel message) => $$"""
        public partial void {{message.Method.Name}}({{Commas(message.Keys, key => $"{key.Declared} {key.Name}")}}) =>
            Emit("{{message.WireName}}", {{Encode(message.Keys)}});
        """;
}
