namespace Inspector.Client;

/// <summary>Starts streams of a target's records. Once a stream has been returned, it misses nothing that the app does.</summary>
public static class TargetResources
{
    /// <summary>Watches one kind. In a process with the hook, what was recorded before comes first, marked as earlier.</summary>
    /// <exception cref="InspectorException">The target has gone.</exception>
    public static Task<ResourceFeed> WatchAsync(this AttachedTarget target, ResourceKind kind, CancellationToken cancellation = default) =>
        target.WatchWithAsync([SessionData.Watching(kind)], cancellation);

    /// <summary>Watches what this session data asks for: several kinds, log levels, event sources or rules. It holds until the stream is disposed.</summary>
    /// <exception cref="InspectorException">The target has gone, or the data is wrong.</exception>
    public static Task<ResourceFeed> WatchWithAsync(this AttachedTarget target, IReadOnlyList<SessionChange> session, CancellationToken cancellation = default) =>
        OpenAsync(target, own => own.Watcher.UpdateSessionAsync(session, cancellation), cancellation);

    /// <summary>Watches the calls of a method, such as "Checkout.PlaceAsync", for which a condition such as "result > 3" holds.</summary>
    /// <param name="target">The process.</param>
    /// <param name="method">It may have wildcards, and name an overload.</param>
    /// <param name="when">Null for every call.</param>
    /// <param name="waitForMethod">Whether the method may be in an assembly that is yet to be loaded.</param>
    /// <param name="cancellation">Ends the wait for the probe.</param>
    /// <exception cref="InspectorException">No method has that name, or it cannot be probed.</exception>
    public static Task<ResourceFeed> WatchCallsAsync(this AttachedTarget target, string method, string? when = null, bool waitForMethod = false, CancellationToken cancellation = default) => OpenAsync(target, async own =>
    {
        own.Info.Require(Capability.Probes, "has no probes");
        var probes = new ProbesFront(own.Connection, await own.Target.GetProbesAsync(cancellation).ConfigureAwait(false));
        var item = new SessionItem { Key = "calls", Probe = new Probe { Kind = ProbeKind.Watch, Method = method, When = when } };
        await own.Watcher.UpdateSessionAsync([SessionData.Adding(SessionList.Probes, [item]), SessionData.Watching(ResourceKind.Hit)], cancellation).ConfigureAwait(false);

        var status = (await probes.ReportAsync(cancellation).ConfigureAwait(false)).Probes.Single();
        if (status.State == ProbeState.Refused || (status.State == ProbeState.Waiting && !waitForMethod))
            throw new InspectorException(status.State == ProbeState.Refused ? ErrorCode.Refused : ErrorCode.NotFound, status.Problem ?? $"{method} cannot be probed.");
    }, cancellation);

    private static async Task<ResourceFeed> OpenAsync(AttachedTarget target, Func<AttachedTarget, Task> ask, CancellationToken cancellation)
    {
        var options = new AttachOptions { ReadOnly = target.Info.ReadOnly, Resume = false };
        var own = (target.Connection.Closed.IsCompleted ? null : await target.Machine.ConnectAsync(target.Info.Pid, options, cancellation).ConfigureAwait(false))
            ?? throw InspectorException.Unreachable(await target.DescribeEndAsync().ConfigureAwait(false));
        ResourceFeed? stream = null;
        try
        {
            stream = new ResourceFeed(target, own);
            await ask(own).ConfigureAwait(false);
            return stream;
        }
        catch
        {
            (stream ?? (IDisposable)own).Dispose();
            throw;
        }
    }
}
