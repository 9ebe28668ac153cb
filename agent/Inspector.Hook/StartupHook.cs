using Inspector.Hook;

/// <summary>
/// The runtime calls this before Main, or on its diagnostics thread when the tool attaches.
/// An exception that escaped would end the app, and so none does.
/// </summary>
internal static class StartupHook
{
    private const int OldestRuntime = 8;

    /// <summary>Where a failure to start is left, since the hook has neither a log nor a console. A dump or a debugger shows it.</summary>
    private const string FailureKey = "Inspector.Hook.Failure";

    public static void Initialize()
    {
        try
        {
            // Only the main thread is a foreground thread.
            var attaching = Thread.CurrentThread.IsBackground;
            if (!attaching && SdkTools.IsThisProcess()) return;

            var hold = !attaching && Environment.GetEnvironmentVariable("INSPECTOR_WAIT") == "1";
            var thread = new Thread(Start) { IsBackground = true };
            thread.Start(hold);

            // The tool looks for the endpoint as soon as its call returns. A starting app waits only if it was asked to.
            if (attaching || hold) thread.Join();
        }
        catch (Exception error)
        {
            AppDomain.CurrentDomain.SetData(FailureKey, error);
        }
    }

    private static void Start(object? hold)
    {
        try
        {
            if (Environment.Version.Major >= OldestRuntime) AgentLoadContext.StartAgent(hold is true);
        }
        catch (Exception error)
        {
            AppDomain.CurrentDomain.SetData(FailureKey, error);
        }
    }
}
