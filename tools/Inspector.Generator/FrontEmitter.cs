using static Inspector.Generator.MapCode;

namespace Inspector.Generator;

/// <summary>The calling half of each spec: an async method per request, a subscription per event.</summary>
internal static class FrontEmitter
{
    public static string Emit(Schema schema) => $$"""
        {{FileHeader}}
        using System;
        using System.Threading;
        using System.Threading.Tasks;

        namespace Inspector.Client;

        {{Lines(schema.Actors, Actor)}}
        """;

    private static string Actor(ActorModel actor) => $$"""
        /// <inheritdoc cref="{{actor.Spec.Name}}"/>
        public sealed class {{actor.Name}}Front(Connection connection, string id)
        {
        public string Id => id;

        {{Lines(actor.Requests, request => Request(actor, request))}}
        {{Lines(actor.Events, message => Event(actor, message))}}
        }
        """;

    private static string Request(ActorModel actor, MessageModel request)
    {
        var parameters = request.Keys.Select(key => key.Parameter).ToList();
        if (request.IsBulk) parameters.Insert(0, "BulkReceiver receiver");
        parameters.Add("CancellationToken cancellation = default");

        var send = $"await connection.RequestAsync(id, \"{request.WireName}\", {Encode(request.Keys)}, {(request.IsBulk ? "receiver" : "null")}, cancellation).ConfigureAwait(false)";
        return $$"""
            /// <inheritdoc cref="{{actor.Spec.Name}}.{{request.Method.Name}}"/>
            public async {{(request.Result is null ? "Task" : $"Task<{request.Result.CSharp}>")}} {{request.Method.Name}}Async({{string.Join(", ", parameters)}}) =>
                {{(request.Result is { } result ? $"({send}).Decode(static (ref MessagePackReader reader) => {result.Read})" : send)}};
            """;
    }

    private static string Event(ActorModel actor, MessageModel message) => $$"""
        /// <inheritdoc cref="{{actor.Spec.Name}}.{{message.Method.Name}}"/>
        public IDisposable On{{message.Method.Name}}(Action<{{Commas(message.Keys, key => key.Declared)}}> handler) =>
            connection.Subscribe(id, "{{message.WireName}}", body =>
        {
        var reader = new MessagePackReader(body.Bytes);
        {{Read(message.Keys, message.WireName)}}
        handler({{Commas(message.Keys, Local)}});
        });
        """;
}
