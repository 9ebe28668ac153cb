using Inspector.Guard.Running;

namespace Inspector.Guard.Copying;

/// <summary>What cuts a copy off at some instruction. It matters only if an evaluation gets there, and may be gone by then.</summary>
internal sealed class Obstacle(Func<Stop?> check)
{
    public static Obstacle Always(RefusalKind kind, string reason) => new(() => new Stop(kind, reason));

    /// <summary>Null once the way is free.</summary>
    public Stop? Check() => check();
}
