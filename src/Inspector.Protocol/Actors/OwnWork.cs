namespace Inspector.Protocol;

/// <summary>Tells Inspector's work from the app's, so that nothing records the agent, or its own recording.</summary>
public static class OwnWork
{
    [ThreadStatic]
    private static bool _isRunning;

    /// <summary>For the calling thread: true on our own threads, and on the app's while they record.</summary>
    public static bool IsRunning
    {
        get => _isRunning;
        set => _isRunning = value;
    }
}
