namespace Inspector.Native;

/// <summary>The runtime refuses many profiler calls from a thread that has run the app's managed code. This one never has.</summary>
internal static class ProfilerThread
{
    private static readonly Lock OneAtATime = new();
    private static readonly SemaphoreSlim Posted = new(0);
    private static readonly SemaphoreSlim Finished = new(0);
    private static Func<int>? _work;
    private static int _result;
    private static bool _started;

    /// <summary>Never throws: an exception that left this library would abort the app.</summary>
    public static int Run(Func<int> work) => Contain(() =>
    {
        lock (OneAtATime)
        {
            if (!_started) new Thread(Serve) { IsBackground = true, Name = "Inspector native" }.Start();
            _started = true;
            _work = work;
            Posted.Release();
            Finished.Wait();
            return _result;
        }
    });

    private static void Serve()
    {
        while (true)
        {
            Posted.Wait();
            _result = _work is { } work ? Contain(work) : HResult.Failed;
            Finished.Release();
        }
    }

    private static int Contain(Func<int> work)
    {
        try
        {
            return work();
        }
        catch (Exception error)
        {
            return error.HResult < 0 ? error.HResult : HResult.Failed;
        }
    }
}
