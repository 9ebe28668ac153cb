using System.Runtime.CompilerServices;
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

    /// <summary>Compiling a method loads the assemblies that it names, which can fail. So those with a catch block name only the core library.</summary>
    public static void Initialize()
    {
        try
        {
            Begin();
        }
        catch (Exception error)
        {
            Leave(error);
        }
    }

    /// <summary>Main waits for this method, and for each assembly that it names. All that can wait is left to the thread.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Begin()
    {
        // Only the main thread is a foreground thread.
        var attaching = Thread.CurrentThread.IsBackground;
        var hold = !attaching && Environment.GetEnvironmentVariable("INSPECTOR_WAIT") == "1";
        var export = !attaching && Environment.GetEnvironmentVariable("INSPECTOR_OTLP") is { Length: > 0 } setting and not ("0" or "false") ? setting : null;
        var thread = new Thread(() => Contain(attaching, hold, export)) { IsBackground = true };
        thread.Start();

        // The tool looks for the endpoint as soon as its call returns. A starting app waits only if it was asked to, or its first spans would be missed.
        if (attaching || hold || export is not null) thread.Join();
    }

    private static void Contain(bool attaching, bool hold, string? export)
    {
        try
        {
            Start(attaching, hold, export);
        }
        catch (Exception error)
        {
            Leave(error);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Start(bool attaching, bool hold, string? export)
    {
        if (Environment.Version.Major >= OldestRuntime && (attaching || !SdkTools.IsThisProcess())) AgentLoadContext.StartAgent(attaching, hold, export);
    }

    private static void Leave(Exception error)
    {
        try
        {
            Note(error);
        }
        catch (Exception)
        {
            // There is nowhere left to say it.
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Note(Exception error) => AppDomain.CurrentDomain.SetData(FailureKey, error);
}
