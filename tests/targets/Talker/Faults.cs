using Microsoft.Extensions.Logging;

namespace Talker;

public sealed class LoudException : Exception
{
    public override string Message => $"loud {++Tripwire.Trips}";
}

public static class Faults
{
    public static void Throw(string count)
    {
        for (var i = 0; i < int.Parse(count); i++) Catch(() => throw new InvalidOperationException("boom " + i, new FormatException("inner")));
    }

    public static void Miss() => Catch(() => _ = new Dictionary<string, int>()["absent"]);

    public static void Argument() => Catch(() => ArgumentNullException.ThrowIfNull((object?)null, "basket"));

    public static void Loud() => Catch(() => throw new LoudException());

    public static async Task<string> Awaited()
    {
        try
        {
            await OuterAsync();
        }
        catch (TimeoutException error)
        {
            Logs.Logger.LogError(error, "Gave up");
        }

        return "done";
    }

    public static void Crash()
    {
        Logs.Say("last words");
        throw new InvalidDataException("fatal");
    }

    public static void Exit(string code)
    {
        AppDomain.CurrentDomain.ProcessExit += (_, _) => Logs.Say("goodbye");
        Environment.Exit(int.Parse(code));
    }

    /// <summary>Starts a copy of itself that logs its first lines and ends.</summary>
    public static int Spawn()
    {
        var start = new System.Diagnostics.ProcessStartInfo(Environment.ProcessPath!, [typeof(Faults).Assembly.Location, "early"]) { RedirectStandardInput = true, RedirectStandardOutput = true };
        using var child = System.Diagnostics.Process.Start(start)!;
        child.StandardInput.Close();
        child.WaitForExit();
        return child.Id;
    }

    private static async Task OuterAsync() => await InnerAsync<int>();

    private static async Task<T> InnerAsync<T>()
    {
        await Task.Yield();
        throw new TimeoutException("too slow");
    }

    private static void Catch(Action action)
    {
        try
        {
            action();
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // The throw was the point.
        }
    }
}
