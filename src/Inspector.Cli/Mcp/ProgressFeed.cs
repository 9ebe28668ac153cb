using System.Threading.Channels;

namespace Inspector.Cli.Mcp;

/// <summary>Sends a call's progress in order, and repeats the last word now and then, so that a client does not give up on a long capture.</summary>
internal sealed class ProgressFeed : IAsyncDisposable
{
    private const int Waiting = 16;

    private static readonly TimeSpan Beat = TimeSpan.FromSeconds(2);

    private readonly Channel<string> _messages = Channel.CreateBounded<string>(new BoundedChannelOptions(Waiting) { FullMode = BoundedChannelFullMode.DropOldest });
    private readonly Timer _beat;
    private readonly Task _sending;
    private volatile string _last = "Working.";

    /// <param name="send">Given a number that rises, and the words. Null where the client has asked for no progress.</param>
    public ProgressFeed(Func<int, string, Task>? send)
    {
        _beat = new Timer(_ => _messages.Writer.TryWrite(_last), null, Beat, Beat);
        _sending = send is null ? Task.CompletedTask : SendAsync(send);
    }

    public void Report(string message) => _messages.Writer.TryWrite(_last = CSharpLiteral.Escape(message));

    /// <summary>No progress may follow the result.</summary>
    public async ValueTask DisposeAsync()
    {
        await _beat.DisposeAsync();
        _messages.Writer.TryComplete();
        await _sending.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private async Task SendAsync(Func<int, string, Task> send)
    {
        var step = 0;
        await foreach (var message in _messages.Reader.ReadAllAsync()) await send(++step, message);
    }
}
