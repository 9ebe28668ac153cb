using System.CommandLine;
using Inspector.Cli.Options;
using Inspector.Cli.Output;

namespace Inspector.Cli.Heap;

/// <summary>What the commands on the heap share.</summary>
internal static class HeapOptions
{
    public static Option<bool> Collect { get; } = new("--collect") { Description = "Run a full garbage collection first" };

    /// <summary>Ctrl+C cancels the token.</summary>
    public static async Task RunAsync(ParseResult parsed, Func<AttachedTarget, Audience, CancellationToken, Task> work)
    {
        if (parsed.GetValue(Collect) && parsed.GetValue(SharedOptions.ReadOnly)) throw new InspectorException(ErrorCode.Refused, "--collect could change the app, and --read-only forbids that.");
        using var interrupt = new Interrupt(alsoTerminate: true);
        try
        {
            using var target = await TargetOrDump.OpenAsync(parsed, new AttachOptions { ReadOnly = !parsed.GetValue(Collect) }, interrupt.Token);
            using var audience = SharedOptions.Audience(parsed);
            audience.Follow(target);
            await work(target, audience, interrupt.Token);
        }
        catch (OperationCanceledException)
        {
            throw new InspectorException(ErrorCode.Cancelled, "Cancelled.");
        }
    }
}
