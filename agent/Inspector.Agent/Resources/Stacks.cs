using System.Diagnostics;
using Inspector.Agent.Tags;

namespace Inspector.Agent.Resources;

/// <summary>Takes the calling thread's stack within a budget, since that costs more than all else in a record.</summary>
internal static class Stacks
{
    public const int FrameBytes = 72;

    private static readonly Allowance[] Budgets = [.. Enum.GetValues<ResourceKind>().Select(_ => new Allowance(Limits.StacksPerSecond, 10 * Limits.StacksPerSecond))];

    /// <summary>Without file names, which would have the app open its symbols. Inside a task with a link, it continues to where that was scheduled.</summary>
    public static StackTrace Take() => Flow.Current is { } link ? new LinkedStack(link) : new StackTrace(fNeedFileInfo: false);

    public static StackTrace? TakeWithinBudget(ResourceKind kind) => Budgets[(int)kind].TrySpend(1) ? Take() : null;

    public static int BytesOf(StackTrace? stack) => (FrameBytes * (stack?.FrameCount ?? 0)) + ((stack as LinkedStack)?.Link.Bytes ?? 0);
}
