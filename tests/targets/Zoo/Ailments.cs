using System.Runtime.InteropServices;

namespace Zoo;

internal static class Ailments
{
    /// <summary>Returns once every thread that the pool may have is blocked.</summary>
    public static void StarveThreadPool()
    {
        var threads = Environment.ProcessorCount;
        if (!ThreadPool.SetMaxThreads(threads, threads)) throw new InvalidOperationException("The pool cannot be capped.");
        var blocked = new CountdownEvent(threads);
        for (var i = 0; i < 2 * threads; i++)
        {
            ThreadPool.QueueUserWorkItem(_ =>
            {
                blocked.Signal();
                Thread.Sleep(Timeout.Infinite);
            });
        }

        blocked.Wait();
    }

    /// <summary>Says "ok" and never returns: a collection waits for a thread that the runtime cannot suspend.</summary>
    public static void HangRuntime()
    {
        var inside = false;
        Marshal.PrelinkAll(typeof(Ailments));
        new Thread(() =>
        {
            Volatile.Write(ref inside, true);
            Block();
        })
        { IsBackground = true }.Start();
        while (!Volatile.Read(ref inside)) Thread.Yield();

        Console.WriteLine("ok");
        while (true) GC.Collect();
    }

    public static void ChangeRoot(string folder)
    {
        if (chroot(System.Text.Encoding.UTF8.GetBytes(folder + "\0")) != 0) throw new InvalidOperationException("The root cannot be changed.");
    }

    // The runtime signals a thread to suspend it, which would end a plain sleep. Waiting for a lock goes on.
    private static unsafe void Block()
    {
        var mutex = NativeMemory.AllocZeroed(128);
        _ = pthread_mutex_lock(mutex) + pthread_mutex_lock(mutex);
    }

    [DllImport("libc")]
    private static extern int chroot(byte[] path);

    [DllImport("libc"), SuppressGCTransition]
    private static extern unsafe int pthread_mutex_lock(void* mutex);
}
