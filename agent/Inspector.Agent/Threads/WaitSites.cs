namespace Inspector.Agent.Threads;

/// <summary>
/// The calls at which the framework's waits have been seen to block, and whose "this" later walks look for. Name only a
/// call after which the method still uses "this": the profiler library's search is safe for no other. ThreadTests holds
/// that for each kind of wait, across compacting collections. The framework's code is never unloaded.
/// </summary>
internal static class WaitSites
{
    private const int NewestCheckedRuntime = 11;

    public static CallSite[] Known { get; private set; } = [];

    /// <summary>The frame's "this", if the walk has found it. Otherwise the next walk looks for it. One caller at a time.</summary>
    public static object? ReceiverOf(WalkedFrame frame)
    {
        if (frame.Method is not { IsStatic: false, DeclaringType: { } type } || ThreadWalker.IsNative(frame.Method) || Environment.Version.Major > NewestCheckedRuntime) return null;

        var site = new CallSite(frame.Address, type.TypeHandle.Value);
        if (!Known.Contains(site)) Known = [.. Known, site];
        return frame.Receiver;
    }
}
