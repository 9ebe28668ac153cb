using System.Runtime.InteropServices;
using Inspector.Agent.Hosting;

namespace Inspector.Agent.Probes.Rewriting;

/// <summary>What rewritten methods call, on the app's threads. None throws, and none is entered from the agent's own work.</summary>
internal static unsafe class Entrances
{
    public static nint Enter => (nint)(delegate*<nint, int, int, object?, object?, object?>)&OnEnter;

    public static nint Exit => (nint)(delegate*<nint, int, int, object?, object?, object?>)&OnExit;

    public static nint Line => (nint)(delegate*<nint, int, int, object?, object?, object?>)&OnLine;

    public static nint Detour => (nint)(delegate*<nint, int, int, object?, object?, object?>)&OnDetour;

    private static object? OnEnter(nint table, int id, int offset, object? state, object? thrown) => Contain(&Begin, table, id, offset, state, thrown);

    private static object? OnExit(nint table, int id, int offset, object? state, object? thrown) => Contain(&End, table, id, offset, state, thrown);

    private static object? OnLine(nint table, int id, int offset, object? state, object? thrown) => Contain(&Pass, table, id, offset, state, thrown);

    private static object? OnDetour(nint table, int id, int offset, object? state, object? thrown) => Contain(&Divert, table, id, offset, state, thrown);

    // The app may be between a native call and its look at the error.
    [System.Runtime.CompilerServices.MethodImpl(System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
    private static object? Contain(delegate*<nint, PatchedMethod, int, object?, object?, object?> work, nint table, int id, int offset, object? state, object? thrown)
    {
        if (OwnWork.IsRunning) return null;
        OwnWork.IsRunning = true;
        var (lastError, result) = (Marshal.GetLastPInvokeError(), (object?)null);
        try
        {
            result = work(table, Patches.ById(id), offset, state, thrown);
        }
        catch (ThreadInterruptedException)
        {
            // It was meant for the app's next wait.
            Thread.CurrentThread.Interrupt();
        }
        catch (Exception error)
        {
            AgentLog.Report("A probe", error);
        }

        Marshal.SetLastPInvokeError(lastError);
        OwnWork.IsRunning = false;
        return result;
    }

    private static WatchedCall? Begin(nint table, PatchedMethod method, int offset, object? state, object? thrown)
    {
        WatchedCall? calls = null;
        foreach (var hook in method.Watches) calls = WatchedCall.Begin(hook.For(method.LayoutOf(table)), table, calls) ?? calls;
        calls?.StartAll();
        return calls;
    }

    private static object? End(nint table, PatchedMethod method, int offset, object? state, object? thrown)
    {
        ((WatchedCall?)state)?.ReturnAll(table, thrown);
        return null;
    }

    private static object? Pass(nint table, PatchedMethod method, int offset, object? state, object? thrown)
    {
        foreach (var hook in method.Lines)
        {
            if (hook.Offset == offset) LinePass.Run(hook.For(method.LayoutOf(table)), table, hook.Offset);
        }

        return null;
    }

    private static object? Divert(nint table, PatchedMethod method, int offset, object? state, object? thrown)
    {
        if (method.Detour is not { } detour) return null;
        var layout = method.LayoutOf(table);
        var arguments = Array.ConvertAll(layout.Arguments, argument => argument.Read(table).ToObject());
        object?[] given = [.. arguments];

        // What the detour does is done on the app's behalf, and is recorded as the app's.
        OwnWork.IsRunning = false;
        var result = detour(arguments);
        OwnWork.IsRunning = true;
        if (result is not null) layout.Result?.Write(table, result);
        for (var i = 0; i < arguments.Length; i++)
        {
            if (!ReferenceEquals(arguments[i], given[i])) layout.Arguments[i].Write(table, arguments[i]!);
        }

        return result;
    }
}
