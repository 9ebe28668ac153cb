namespace Inspector.Client;

/// <summary>Tells a target that is frozen from one that has nothing to say, by asking it something whenever it has been quiet.</summary>
internal static class Pulse
{
    private static readonly TimeSpan Beat = TimeSpan.FromSeconds(1);

    /// <summary>Ends with the connection.</summary>
    /// <param name="target">A dump's reader is watched by its own host, and is passed over.</param>
    /// <param name="tell">Gets a sentence that goes on from the process's name when it falls silent, and null when it answers again.</param>
    public static async Task FollowAsync(AttachedTarget target, Action<string?> tell)
    {
        if (target.Info.Dump is not null) return;
        var (connection, heard, quietBeats) = (target.Connection, target.Connection.Received, 0);

        // Beats are counted and no clock is read, so the time for which the tool itself was suspended is not held against the target.
        while (await Task.WhenAny(connection.Closed, Task.Delay(Beat)).ConfigureAwait(false) != connection.Closed)
        {
            if (connection.Received != heard)
            {
                if (quietBeats > Limits.SilentSeconds) tell(null);
                (heard, quietBeats) = (connection.Received, 0);
            }
            else if (quietBeats++ == 0)
            {
                connection.Send(target.Watcher.Id, "watchTargets", null, static _ => { });
            }
            else if (quietBeats == Limits.SilentSeconds + 1)
            {
                tell(Cause(target));
            }
        }
    }

    private static string Cause(AttachedTarget target) =>
        target.Machine.Via is { } via ? $"does not answer. It may be paused, or '{via}' may have lost its connection."
        : LocalProcess.Find(target.Info.Pid) is { IsStopped: true } ? "does not answer: it is stopped, by a signal or a debugger."
        : "does not answer. A debugger, a dump or a long garbage collection may have paused it.";
}
