namespace Inspector.Agent.Hosting;

/// <summary>The one door through which the app's code is run for real. Only a request that says so may use it.</summary>
internal static class AppCode
{
    private static readonly CallCount Shared = new();

    /// <summary>Runs on a thread of its own. .NET cannot stop a thread, so a call that overstays is left to finish alone. Calls with a count of their own use up no others.</summary>
    public static Outcome<(object? Result, Exception? Thrown)> Run(string what, bool readOnly, Func<object?> code, CallCount? running = null)
    {
        running ??= Shared;
        if (readOnly) return new Failure(ErrorCode.Refused, $"Running {what} could change the app, and this connection is read-only.");
        if (running.TryEnter() is { } full) return full;

        (object? Result, Exception? Thrown) outcome = default;
        var thread = AgentThread.Start("Inspector call", () =>
        {
            try
            {
                outcome.Result = code();
            }
            catch (Exception thrown)
            {
                outcome.Thrown = thrown;
            }
            finally
            {
                running.Leave();
            }
        }, AgentThread.LargeStackBytes, runsAppCode: true);

        return thread.Join(TimeSpan.FromSeconds(Limits.AppCodeSeconds))
            ? outcome
            : new Failure(ErrorCode.TimedOut, $"Running {what} took over {Limits.AppCodeSeconds} s. It goes on in the app, on its own thread.");
    }
}
