using System.Diagnostics;

namespace Inspector.Agent.Resources;

/// <summary>Takes the calling thread's stack within a budget, since that costs more than all else in a record.</summary>
internal static class Stacks
{
    private const int FrameBytes = 72;

    private static readonly Allowance[] Budgets = [.. Enum.GetValues<ResourceKind>().Select(_ => new Allowance(Limits.StacksPerSecond, 10 * Limits.StacksPerSecond))];

    /// <summary>Without file names, which would have the app open its symbols.</summary>
    public static StackTrace Take() => new(fNeedFileInfo: false);

    public static StackTrace? TakeWithinBudget(ResourceKind kind) => Budgets[(int)kind].TrySpend(1) ? Take() : null;

    public static int BytesOf(StackTrace? stack) => FrameBytes * (stack?.FrameCount ?? 0);
}
