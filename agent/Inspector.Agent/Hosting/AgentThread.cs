namespace Inspector.Agent.Hosting;

internal static class AgentThread
{
    /// <summary>Only address space, until it is used.</summary>
    public const int LargeStackBytes = 64 * 1024 * 1024;

    /// <summary>A thread that cannot keep the app alive, end it by a fault, or inherit its async locals. What it does is recorded only if it runs the app's code.</summary>
    public static Thread Start(string name, Action work, int stackBytes = 0, bool runsAppCode = false)
    {
        var thread = new Thread(() =>
        {
            OwnWork.IsRunning = !runsAppCode;
            AgentLog.Contain(name, work);
        }, stackBytes)
        { IsBackground = true, Name = name };
        thread.UnsafeStart();
        return thread;
    }
}
