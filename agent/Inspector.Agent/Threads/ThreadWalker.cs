using System.Diagnostics;
using System.Reflection;
using Inspector.Agent.Runtime;
using static Inspector.Agent.Runtime.NativeHandles;

namespace Inspector.Agent.Threads;

/// <summary>The receiver is the method's "this", where that was asked for and found.</summary>
internal readonly record struct WalkedFrame(MethodBase Method, int? Offset, nint Address, object? Receiver);

/// <summary>A thread as the profiler library has recorded it, with references in place of its handles.</summary>
internal sealed record WalkedThread(ThreadRecord Record, WalkedFrame[] Frames, Thread? Thread, Task? CurrentTask, object? ReadLocks, object? Blocker, object? MonitorOf);

internal sealed record Walk(IReadOnlyList<WalkedThread> Threads, int Omitted, TimeSpan Pause);

/// <summary>Has the profiler library stop the app once and record its threads.</summary>
internal static unsafe class ThreadWalker
{
    public static Outcome<Walk> Run(ThreadLayout layout, CallSite[] sites)
    {
        // Holding the modules keeps the code on the stacks from being unloaded before it is mapped.
        var modules = new NativeModules();

        // Pages that the walk does not reach are never touched, and cost nothing.
        using var room = new Pages((Limits.Threads * sizeof(ThreadRecord)) + (Limits.ThreadFrames * sizeof(FrameRecord)));
        var threads = (ThreadRecord*)room.Start;
        var frames = (FrameRecord*)(threads + Limits.Threads);
        var query = new ThreadQuery { Layout = layout, Threads = threads, Frames = frames, SiteCount = sites.Length, ThreadRoom = Limits.Threads, FrameRoom = Limits.ThreadFrames, FramesPerThread = Limits.StackFrames };
        try
        {
            int result;
            fixed (CallSite* known = sites)
            {
                query.Sites = known;
                lock (ProfilerLibrary.OneAtATime) result = ((delegate* unmanaged<ThreadQuery*, int>)ProfilerLibrary.Export("inspector_walk_threads"))(&query);
            }

            if (result < 0) return new Failure(ErrorCode.Refused, $"The runtime would not stop its threads to have them read (0x{result:X8}). Try again.");
            modules.AddNew();
            return Read(query, modules);
        }
        finally
        {
            foreach (var thread in new ReadOnlySpan<ThreadRecord>(threads, query.ThreadCount)) Free(thread.Thread, thread.CurrentTask, thread.ReadLocks, thread.Blocker, thread.MonitorOf);
            foreach (var frame in new ReadOnlySpan<FrameRecord>(frames, query.FrameCount)) Free(frame.Receiver);
            GC.KeepAlive(modules);
        }
    }

    private static Walk Read(ThreadQuery query, NativeModules modules)
    {
        var frames = new ReadOnlySpan<FrameRecord>(query.Frames, query.FrameCount).ToArray();
        var methods = new Dictionary<(nint Module, int Token), MethodBase?>();
        foreach (var frame in frames)
        {
            if (!methods.ContainsKey((frame.Module, frame.Token))) methods[(frame.Module, frame.Token)] = modules.Resolve(frame.Module, frame.Token);
        }

        var offsets = OffsetsOf(frames.Where(frame => methods[(frame.Module, frame.Token)] is { } method && !IsNative(method)).Select(frame => frame.Address));
        var threads = Array.ConvertAll(new ReadOnlySpan<ThreadRecord>(query.Threads, query.ThreadCount).ToArray(), thread =>
        {
            var walked = new List<WalkedFrame>(thread.FrameCount);
            foreach (var frame in frames.AsSpan(thread.FirstFrame, thread.FrameCount))
            {
                if (methods[(frame.Module, frame.Token)] is { } method) walked.Add(new(method, IsNative(method) ? null : offsets[frame.Address], frame.Address, Target(frame.Receiver)));
                else thread.OmittedFrames++;
            }

            return new WalkedThread(thread, [.. walked], Target(thread.Thread) as Thread, Target(thread.CurrentTask) as Task, Target(thread.ReadLocks), Target(thread.Blocker), Target(thread.MonitorOf));
        });
        return new Walk(threads, query.OmittedThreads, Stopwatch.GetElapsedTime(0, query.PauseTicks));
    }

    /// <summary>Whether its body lies outside managed code.</summary>
    public static bool IsNative(MethodBase method) => method.Attributes.HasFlag(MethodAttributes.PinvokeImpl) || method.MethodImplementationFlags.HasFlag(MethodImplAttributes.InternalCall);

    private static Dictionary<nint, int?> OffsetsOf(IEnumerable<nint> addresses)
    {
        var points = addresses.Distinct().Select(address => new CodePoint { Address = address, Offset = -1 }).ToArray();
        fixed (CodePoint* first = points)
        {
            lock (ProfilerLibrary.OneAtATime) _ = ((delegate* unmanaged<CodePoint*, int, int>)ProfilerLibrary.Export("inspector_map_code"))(first, points.Length);
        }

        return points.ToDictionary(point => point.Address, point => point.Offset < 0 ? null : (int?)point.Offset);
    }
}
