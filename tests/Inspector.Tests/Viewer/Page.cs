using System.Net.WebSockets;
using System.Threading.Channels;

namespace Inspector.Tests.Viewer;

/// <summary>Speaks to the viewer's host as its page does.</summary>
internal sealed class Page : IDisposable
{
    private readonly Channel<TargetInfo> _available = Channel.CreateUnbounded<TargetInfo>();
    private readonly TaskCompletionSource<(string, EndReason)> _destroyed = new(TaskCreationOptions.RunContinuationsAsynchronously);

    private Page(Connection connection, string watcher)
    {
        Connection = connection;
        Watcher = new WatcherFront(connection, watcher);
        Watcher.OnTargetAvailable(target => _available.Writer.TryWrite(target));
        Watcher.OnTargetDestroyed((target, reason) => _destroyed.TrySetResult((target, reason)));
    }

    public Connection Connection { get; }

    public WatcherFront Watcher { get; }

    public ProcessesFront Processes => new(Connection, ProcessesSpec.WellKnownId);

    public PreferencesFront Preferences => new(Connection, PreferencesSpec.WellKnownId);

    public Task<(string Target, EndReason Reason)> FirstEnd => _destroyed.Task.WaitAsync(Wait.Patience);

    public static async Task<Page> OpenAsync(RunningViewer viewer, Func<ITransport, ITransport>? wrap = null)
    {
        var socket = new ClientWebSocket { Options = { Proxy = null } };
        socket.Options.AddSubProtocol("inspector");
        socket.Options.AddSubProtocol("token." + viewer.Token);
        socket.Options.SetRequestHeader("Origin", viewer.Origin);
        await socket.ConnectAsync(new Uri($"ws://{viewer.Url.Authority}/ws"), CancellationToken.None);

        var transport = new WebSocketTransport(socket);
        var connection = new Connection(wrap?.Invoke(transport) ?? transport);
        var page = new Page(connection, await new RootFront(connection, RootSpec.WellKnownId).GetWatcherAsync());
        foreach (var target in await page.Watcher.WatchTargetsAsync()) page._available.Writer.TryWrite(target);
        return page;
    }

    public Task<TargetInfo> NextTargetAsync() => _available.Reader.ReadAsync().AsTask().WaitAsync(2 * Wait.Patience);

    public async Task<Grip> ReadAsync(TargetInfo target, string path)
    {
        var front = new TargetFront(Connection, target.Actor);
        return (await front.ResolveAsync(path, await front.CreatePoolAsync())).Value!;
    }

    public void Dispose() => Connection.Dispose();
}
