namespace Inspector.Agent.Hosting;

internal static class AgentThread
{
    /// <summary>A thread that cannot keep the app alive, end it by a fault, or inherit its async locals.</summary>
    public static Thread Start(string name, Action work)
    {
        var thread = new Thread(() => AgentLog.Contain(name, work)) { IsBackground = true, Name = name };
        thread.UnsafeStart();
        return thread;
    }
}
