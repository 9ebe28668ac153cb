using System.Reflection;
using Inspector.Agent.Code;
using Inspector.Agent.Resources;
using Inspector.Agent.Roots;
using Inspector.Agent.Types;

namespace Inspector.Agent.Tags;

/// <summary>One act of scheduling: the task's name, and the stack that did it. It holds none of the app's objects.</summary>
internal sealed record Hop(string Name)
{
    public (MethodBase Method, int Offset)[] Frames { get; private init; } = [];

    /// <summary>Why there are no frames.</summary>
    public string? Excuse { get; init; }

    /// <summary>How many tasks in a row were scheduled like this, each by the one before.</summary>
    public long Times { get; init; } = 1;

    /// <summary>How many outer frames were cut off.</summary>
    public int Omitted { get; private init; }

    /// <summary>Whether the stack is known, and is all the framework's own doing.</summary>
    public bool IsPlumbing => Excuse is null && Omitted == 0 && Array.TrueForAll(Frames, static frame => AssemblyRanks.Of(frame.Method.Module.Assembly) == AssemblyRank.Framework);

    public static Allowance NewBudget() => new(Limits.LinkStacksPerSecond, 10 * Limits.LinkStacksPerSecond);

    /// <summary>With the calling thread's stack, from the code that called the runtime or Inspector.Api.</summary>
    public static Hop Take(string name, Allowance budget)
    {
        if (!budget.TrySpend(1)) return new(name) { Excuse = "too many at once to take each stack" };
        var (stack, omitted) = (new System.Diagnostics.StackTrace(fNeedFileInfo: false), 0);
        List<(MethodBase, int)> frames = [];
        for (var i = 0; i < stack.FrameCount; i++)
        {
            if (stack.GetFrame(i) is not { } frame || frame.GetMethod() is not { } method || (frames.Count == 0 && IsMessenger(method))) continue;
            if (frames.Count < Limits.LinkFrames) frames.Add((method, frame.GetILOffset()));
            else omitted++;
        }

        return new(name) { Frames = [.. frames], Omitted = omitted };
    }

    /// <summary>Stands for frames that were cut off in the middle of a chain.</summary>
    public static CodeLocation[] Gap(int omitted) =>
        omitted == 0 ? [] : [new() { Module = "", Token = 0, Name = $"({omitted} outer {(omitted == 1 ? "frame" : "frames")} not recorded)" }];

    public bool IsLike(Hop other) => Name == other.Name && Excuse == other.Excuse && Omitted == other.Omitted && Frames.AsSpan().SequenceEqual(other.Frames);

    public bool Equals(Hop? other) => other is not null && Times == other.Times && IsLike(other);

    public override int GetHashCode() => HashCode.Combine(Name, Times, Frames.Length, Frames is [var top, ..] ? top.Offset : 0);

    /// <summary>The link that stands before its frames.</summary>
    public CodeLocation Heading() => Link.Frame(Name + (Times, Excuse) switch
    {
        (1, null) => "",
        (1, _) => $" ({Excuse})",
        (_, null) => $" ({Times} times in a row)",
        _ => $" ({Times} times in a row; {Excuse})",
    });

    /// <param name="mention">Hears of each frame's module.</param>
    public IEnumerable<CodeLocation> Locate(Action<ModuleInfo> mention)
    {
        foreach (var (method, offset) in Frames.Where(static frame => !AssemblyCatalog.IsOurs(frame.Method.Module.Assembly)))
        {
            var (location, module) = Locations.Of(method, offset < 0 ? null : offset);
            if (module is not null) mention(module);
            yield return location;
        }

        foreach (var gap in Gap(Omitted)) yield return gap;
    }

    private static bool IsMessenger(MethodBase method) =>
        method.Module == typeof(object).Module || method.Module == typeof(Hop).Module || method.DeclaringType?.FullName == "Inspector.Inspect";
}
