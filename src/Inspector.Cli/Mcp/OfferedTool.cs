using System.Text.Json;
using System.Text.Json.Nodes;
using ModelContextProtocol;
using ModelContextProtocol.Protocol;
using ModelContextProtocol.Server;

namespace Inspector.Cli.Mcp;

/// <summary>An offer in the SDK's terms. Every failure becomes a result with its cause, which the model can read.</summary>
internal sealed class OfferedTool(Offer offer, Reach reach, CancellationToken ended) : McpServerTool
{
    public override Tool ProtocolTool { get; } = new()
    {
        Name = offer.Name,
        Title = offer.Title,
        Description = offer.Description,
        InputSchema = JsonSerializer.SerializeToElement(new JsonObject
        {
            ["type"] = "object",
            ["properties"] = new JsonObject(offer.Parameters.Select(parameter => KeyValuePair.Create(parameter.Name, (JsonNode?)parameter.Schema()))),
            ["required"] = new JsonArray([.. offer.Parameters.Where(parameter => parameter.IsRequired).Select(parameter => JsonValue.Create(parameter.Name))]),
            ["additionalProperties"] = false,
        }),
        Annotations = new ToolAnnotations { ReadOnlyHint = offer.Effect == Effect.Reads, DestructiveHint = offer.Effect == Effect.Writes, OpenWorldHint = offer.Effect == Effect.Writes },
    };

    public override IReadOnlyList<object> Metadata => [];

    public override async ValueTask<CallToolResult> InvokeAsync(RequestContext<CallToolRequestParams> request, CancellationToken cancellationToken = default)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken, ended);
        await using var progress = new ProgressFeed(request.Params?.ProgressToken is not { } token ? null
            : (step, message) => request.Server.NotifyProgressAsync(token, new ProgressNotificationValue { Progress = step, Message = message }, cancellationToken: stop.Token));
        using var call = new Call(offer, request.Params?.Arguments ?? new Dictionary<string, JsonElement>(), reach, progress, stop.Token);

        await reach.Turns.WaitAsync(stop.Token);
        try
        {
            call.CheckArguments();
            await Task.Run(() => offer.RunAsync(call), stop.Token);
        }
        catch (Exception error) when (!stop.IsCancellationRequested)
        {
            call.Fail(error);
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            // Cancelling has closed the connection under the query.
        }
        finally
        {
            reach.Turns.Release();
        }

        stop.Token.ThrowIfCancellationRequested();
        return new CallToolResult { Content = [new TextContentBlock { Text = call.Reply.ToText() }], IsError = call.HasFailed };
    }
}
