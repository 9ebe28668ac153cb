using ModelContextProtocol;
using ModelContextProtocol.Client;
using ModelContextProtocol.Protocol;

namespace Inspector.Tests.Mcp;

/// <summary>The SDK's own client, on a server that it has started.</summary>
internal sealed class CodingAgent(McpClient client) : IAsyncDisposable
{
    public McpClient Client => client;

    public static async Task<CodingAgent> StartAsync(params string[] options)
    {
        var start = Testing.Tool.Describe(["mcp", .. options]);
        return new(await McpClient.CreateAsync(new StdioClientTransport(new()
        {
            Command = start.FileName,
            Arguments = start.ArgumentList,
            EnvironmentVariables = start.Environment,
            ShutdownTimeout = TimeSpan.Zero,
        })));
    }

    public Task<string> AskAsync(string tool, object arguments, Action<string>? progress = null, CancellationToken cancellation = default) => CallAsync(tool, arguments, fails: false, progress, cancellation);

    public Task<string> FailAsync(string tool, object arguments) => CallAsync(tool, arguments, fails: true, null, default);

    /// <summary>Returns once the capture listens.</summary>
    public async Task<Task<string>> ListenAsync(string tool, object arguments, CancellationToken cancellation = default)
    {
        var listening = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        var result = AskAsync(tool, arguments, message => _ = message.StartsWith("Listening", StringComparison.Ordinal) && listening.TrySetResult(), cancellation);
        await await Task.WhenAny(result, listening.Task);
        return result;
    }

    public ValueTask DisposeAsync() => client.DisposeAsync();

    private async Task<string> CallAsync(string tool, object arguments, bool fails, Action<string>? progress, CancellationToken cancellation)
    {
        var named = arguments.GetType().GetProperties().ToDictionary(property => property.Name, property => property.GetValue(arguments));
        var reports = progress is null ? null : new Progress<ProgressNotificationValue>(report => progress(report.Message ?? ""));
        var result = await client.CallToolAsync(tool, named, reports, cancellationToken: cancellation).AsTask().WaitAsync(Wait.Patience, CancellationToken.None);
        var text = Assert.IsType<TextContentBlock>(Assert.Single(result.Content)).Text;
        Assert.True(fails == (result.IsError == true), text);
        return text;
    }
}
